from inventorlab.workflow import workbench


rule workbench_regression:
    input:
        panel=lambda w: workbench.panel(plan, w.name),
    output:
        result="data_interim/workbench/regressions/{name}.json",
    log:
        "logs/workbench/regressions_{name}.log",
    threads: 1
    resources:
        mem_mb=7000,
    params:
        **call("workbench.regressions:run", lambda w: workbench.regression_arguments(plan, w.name)),
    shell:
        JOB


rule workbench_experiment:
    input:
        unpack(lambda w: workbench.experiment_inputs(plan, w.kind, w.name)),
    output:
        result="data_interim/workbench/{kind}/{name}.json",
    log:
        "logs/workbench/{kind}_{name}.log",
    wildcard_constraints:
        kind="scenarios|sweeps|optima",
    threads: 1
    resources:
        mem_mb=1500,
    params:
        **call(
            "workbench.experiments:run",
            lambda w: workbench.experiment_arguments(plan, w.kind, w.name),
        ),
    shell:
        JOB


rule workbench_page:
    input:
        **workbench.results(plan),
    output:
        page="data_interim/pages/workbench.json",
    log:
        "logs/workbench/page.log",
    threads: 1
    resources:
        mem_mb=300,
    params:
        **call("workbench.page:write_page"),
    shell:
        JOB
