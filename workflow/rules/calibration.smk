# Each study is calibrated to the run's targets and, in `published/`, to its paper's.
HEADLINES = {}


def headline_outcomes(study, function, **options):
    """Names the outcomes whose ranges a study wants; see calibration.range_steps.Headlines."""
    HEADLINES[study] = {"function": function, **options}


def targets_are(study):
    choice = plan.section(study).calibration.targets or settings.targets
    if choice == "data":
        return plan.origin(study)
    return "published" if choice == "published" else "user"


def calibrated(study):
    own = f"data_interim/models/{study}"
    paper = own if targets_are(study) == "published" else f"{own}/published"
    return {
        "calibration": f"{own}/calibration.json",
        "ranges": f"{own}/ranges.json",
        "published_calibration": f"{paper}/calibration.json",
        "published_ranges": f"{paper}/ranges.json",
    }


def leading(study):
    """Synthetic targets never make a headline."""
    prefix = "published_" if targets_are(study) == "synthetic" else ""
    return {name: calibrated(study)[prefix + name] for name in ("calibration", "ranges")}


def _starts(study, folder, synthetic=False):
    """One start shows that synthetic moments flow through, unless the user asks for more."""
    asked = "starts" in plan.section(study).calibration.model_fields_set
    count = 1 if synthetic and not asked else plan.calibration(study).starts
    return [f"data_interim/models/{study}/{folder}/{index}.json" for index in range(count)]


def _published_targets(wildcards):
    return str(studies()[wildcards.study].published_targets)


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
    """Refine the best start, test the fit and add standard errors."""
    input:
        targets=lambda w: plan.targets(w.study),
        starts=lambda w: _starts(w.study, "starts", targets_are(w.study) == "synthetic"),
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


rule calibration_ranges:
    """The headlines over good fits, weightings, starts and grids."""
    input:
        targets=lambda w: plan.targets(w.study),
        calibration="data_interim/models/{study}/calibration.json",
    output:
        ranges="data_interim/models/{study}/ranges.json",
    log:
        "logs/{study}/ranges.log",
    threads: 1
    resources:
        mem_mb=2000,
    params:
        **call(
            "calibration.range_steps:run",
            task=lambda w: plan.calibration_task(w.study),
            headlines=lambda w: HEADLINES[w.study],
        ),
    shell:
        JOB


use rule calibration_start as published_calibration_start with:
    input:
        targets=_published_targets,
    output:
        search="data_interim/models/{study}/published/starts/{start}.json",
    log:
        "logs/{study}/published_calibration_start_{start}.log",


use rule calibration as published_calibration with:
    input:
        targets=_published_targets,
        starts=lambda w: _starts(w.study, "published/starts"),
    output:
        calibration="data_interim/models/{study}/published/calibration.json",
    log:
        "logs/{study}/published_calibration.log",


use rule calibration_ranges as published_calibration_ranges with:
    input:
        targets=_published_targets,
        calibration="data_interim/models/{study}/published/calibration.json",
    output:
        ranges="data_interim/models/{study}/published/ranges.json",
    log:
        "logs/{study}/published_ranges.log",
