from inventorlab.sources.catalog import sources
from inventorlab.workflow.raw_files import reading_arguments


rule read_source:
    """Native files, real or synthetic, to typed Parquet with a count of every row dropped."""
    input:
        # Real files are tracked through `checksums`, by content rather than by date.
        lambda w: plan.source_folder(w.origin, w.source) if w.origin == "synthetic" else [],
    output:
        clean=directory("data_interim/clean/{origin}/{source}"),
    log:
        "logs/read/{origin}_{source}.log",
    wildcard_constraints:
        origin="real|synthetic|early|late",
        source="|".join(sources()),
    threads: startup.microdata_threads()
    resources:
        mem_mb=4000,
    params:
        **call("sources.clean:write_clean", lambda w: reading_arguments(plan, w.origin, w.source)),
    shell:
        JOB


if plan.split:

    ruleorder: join_source > read_source

    rule join_source:
        """A real source whose slow tables were read apart, in one folder like any other."""
        input:
            early="data_interim/clean/early/{source}",
            late="data_interim/clean/late/{source}",
        output:
            clean=directory("data_interim/clean/real/{source}"),
        log:
            "logs/read/real_{source}.log",
        wildcard_constraints:
            source="|".join(plan.split),
        threads: 1
        resources:
            mem_mb=300,
        params:
            **call("sources.parts:join_parts"),
        shell:
            JOB
