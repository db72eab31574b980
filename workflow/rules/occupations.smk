rule occupations_synthetic:
    """People of a Roy economy, written as an IPUMS extract. `learning` reads it too."""
    output:
        folder=directory("data_interim/synthetic/census_1960_2010"),
    log:
        "logs/occupations/synthetic.log",
    threads: 1
    resources:
        mem_mb=600,
    params:
        **call("synthetic.census_1960_2010:write_census", scale=settings.scale, seed=settings.seed),
    shell:
        JOB
