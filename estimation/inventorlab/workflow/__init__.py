"""What the Snakefile needs: the plan of a run, rerun fingerprints and the job runner."""
