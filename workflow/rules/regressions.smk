from inventorlab.workbench import regression_wiring


rule workbench_regression:
    """One table of your own regressions."""
    input:
        lambda w: regression_wiring.own_files(plan, w.name),
        unpack(lambda w: regression_wiring.panel(plan, w.name)),
    output:
        result="data_interim/workbench/regressions/{name}.json",
    log:
        "logs/workbench/regressions_{name}.log",
    threads: 1
    resources:
        mem_mb=7000,
    params:
        **call("workbench.regression_step:run", lambda w: regression_wiring.arguments(plan, w.name)),
    shell:
        JOB
