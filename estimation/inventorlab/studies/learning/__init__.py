"""Lucas and Moll (2011): time split between producing and learning from others."""
