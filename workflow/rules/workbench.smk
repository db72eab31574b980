from inventorlab.workflow import workbench

OWN_MODELS = "|".join(settings.workbench.models) or "(?!)"


include: "regressions.smk"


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
        mem_mb=500,
    params:
        **call("workbench.page:write_page"),
    shell:
        JOB


rule workbench_variant:
    """The workflow again with changed settings, starting from the baseline's files."""
    input:
        lambda w: workbench.variant_inputs(plan, w.name, HEADLINES),
    output:
        folder=directory("data_interim/variants/{name}"),
        report=directory("reports/variants/{name}"),
        result="data_interim/workbench/variants/{name}.json",
    log:
        "logs/workbench/variants_{name}.log",
    wildcard_constraints:
        name=r"\w+",
    threads: startup.microdata_threads()
    resources:
        mem_mb=8000,
    params:
        **call(
            "workbench.variants:run",
            lambda w: workbench.variant_arguments(plan, w.name, HEADLINES),
        ),
    shell:
        JOB


rule own_calibration:
    """Calibrate a model of your own."""
    input:
        unpack(lambda w: workbench.model_inputs(plan, w.model)),
    output:
        calibration="data_interim/models/{model}/calibration.json",
    log:
        "logs/{model}/calibration.log",
    wildcard_constraints:
        model=OWN_MODELS,
    threads: 1
    resources:
        mem_mb=2000,
    params:
        **call("workbench.own_calibration:run", lambda w: workbench.model_arguments(plan, w.model)),
    shell:
        JOB


rule own_page:
    input:
        unpack(lambda w: workbench.model_inputs(plan, w.model)),
        unpack(lambda w: workbench.results(plan, w.model)),
        calibration=rules.own_calibration.output.calibration,
    output:
        page="data_interim/pages/{model}.json",
    log:
        "logs/{model}/page.log",
    wildcard_constraints:
        model=OWN_MODELS,
    threads: 1
    resources:
        mem_mb=2000,
    params:
        **call("workbench.own_page:write_page", lambda w: workbench.model_arguments(plan, w.model)),
    shell:
        JOB
