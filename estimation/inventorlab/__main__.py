from inventorlab.cli import main

main()
