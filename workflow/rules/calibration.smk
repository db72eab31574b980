rule calibration_start:
    """One local search. Starts are separate jobs, so cores or cluster nodes share them."""
    input:
        targets=lambda w: plan.targets(w.study),
    output:
        search="data_interim/models/{study}/starts/{start}.json",
    log:
        "logs/{study}/calibration_start_{start}.log",
    wildcard_constraints:
        start=r"\d+",
    threads: 1
    resources:
        mem_mb=1500,
    params:
        **call(
            "calibration.steps:start",
            task=lambda w: plan.calibration_task(w.study),
            index=lambda w: w.start,
        ),
    shell:
        JOB


rule calibration:
    """Refine the best start and add standard errors."""
    input:
        targets=lambda w: plan.targets(w.study),
        starts=lambda w: expand(
            "data_interim/models/{study}/starts/{start}.json",
            study=w.study,
            start=range(plan.calibration(w.study).starts),
        ),
    output:
        calibration="data_interim/models/{study}/calibration.json",
    log:
        "logs/{study}/calibration.log",
    threads: 1
    resources:
        mem_mb=1500,
    params:
        **call("calibration.steps:finish", task=lambda w: plan.calibration_task(w.study)),
    shell:
        JOB
