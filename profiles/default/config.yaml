# Snakemake applies this profile unasked, and looks for it only here, beside the Snakefile.
keep-going: true        # one failing study does not cost the others their results
rerun-incomplete: true  # after a kill, redo the jobs that were running
scheduler: greedy
