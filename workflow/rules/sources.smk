from inventorlab.sources.catalog import sources


rule read_source:
    """Native files, real or synthetic, to typed Parquet with a count of every row dropped."""
    input:
        # Real files are tracked through `checksums`, by content rather than by date.
        lambda w: [] if w.origin == "real" else plan.source_folder(w.origin, w.source),
    output:
        clean=directory("data_interim/clean/{origin}/{source}"),
    log:
        "logs/read/{origin}_{source}.log",
    wildcard_constraints:
        origin="real|synthetic",
        source="|".join(sources()),
    threads: startup.microdata_threads()
    resources:
        mem_mb=4000,
    params:
        **call(
            "sources.clean:write_clean",
            source=lambda w: sources()[w.source],
            folder=lambda w: plan.source_folder(w.origin, w.source),
            checksums=lambda w: plan.checksums(w.origin, w.source),
            options=lambda w: plan.reading(w.source),
        ),
    shell:
        JOB
