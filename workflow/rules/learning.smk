headline_outcomes(
    "learning",
    "inventorlab.studies.learning.model.adoption:headline",
    arguments={"grid": settings.learning.experiments.transition},
    coarse_arguments={"grid": settings.learning.experiments.transition.coarsened()},
    finer={"points": settings.learning.model.finer_points},
    finer_arguments={"grid": settings.learning.experiments.transition.refined()},
)


rule learning_sample:
    """Full-time, full-year earners in the census."""
    input:
        **plan.clean("learning", "census_1960_2010"),
    output:
        earners="data_interim/panels/learning/earners.parquet",
        audit="data_interim/panels/learning/audit.json",
    log:
        "logs/learning/sample.log",
    threads: 1
    resources:
        mem_mb=1500,
    params:
        **call("studies.learning.steps.sample:run", settings=settings.learning.sample),
    shell:
        JOB


rule learning_estimates:
    """The dispersion of earnings by year."""
    input:
        **plan.clean("learning", "census_1960_2010"),
        earners=rules.learning_sample.output.earners,
    output:
        dispersion="data_interim/estimates/learning/dispersion.json",
    log:
        "logs/learning/estimates.log",
    threads: 1
    resources:
        mem_mb=800,
    params:
        **call(
            "studies.learning.steps.estimates:run",
            resamples=settings.learning.resamples,
            seed=settings.seed,
        ),
    shell:
        JOB


rule learning_moments:
    """The moment file."""
    input:
        dispersion=rules.learning_estimates.output.dispersion,
    output:
        moments="data_interim/moments/learning.json",
    log:
        "logs/learning/moments.log",
    threads: 1
    resources:
        mem_mb=300,
    params:
        **call(
            "studies.learning.steps.moments:run",
            settings=settings.learning.dispersion,
            origin=plan.origin("learning"),
            external=settings.learning.external_targets,
        ),
    shell:
        JOB


rule learning_paper:
    """The paper's exercises and the transition at the paper's parameters, which no data touch."""
    output:
        paper="data_interim/models/learning/paper.json",
    log:
        "logs/learning/paper.log",
    threads: 1
    resources:
        mem_mb=800,
    params:
        **call(
            "studies.learning.steps.experiments:at_preset",
            settings=settings.learning.experiments,
            seed=settings.seed,
        ),
    shell:
        JOB


rule learning_experiments:
    """The same at the calibrated parameters."""
    input:
        **(
            {"dispersion": rules.learning_estimates.output.dispersion}
            if targets_are("learning") == "real"
            else {}
        ),
        calibration=calibrated("learning")["calibration"],
    output:
        analysis="data_interim/models/learning/experiments.json",
        uncertainty="data_interim/models/learning/uncertainty.json",
    log:
        "logs/learning/experiments.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call(
            "studies.learning.steps.experiments:at_calibration",
            year=settings.learning.dispersion.year,
            settings=settings.learning.experiments,
            seed=settings.seed,
        ),
    shell:
        JOB


rule learning_page:
    """The study's part of the report, as data."""
    input:
        rules.learning_moments.output,
        **calibrated("learning"),
        sources=plan.all_clean("learning"),
        audit=rules.learning_sample.output.audit,
        dispersion=rules.learning_estimates.output.dispersion,
        paper=rules.learning_paper.output.paper,
        analysis=rules.learning_experiments.output.analysis,
        uncertainty=rules.learning_experiments.output.uncertainty,
    output:
        page="data_interim/pages/learning.json",
    log:
        "logs/learning/page.log",
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call(
            "studies.learning.exhibits.page:write_page",
            sample=settings.learning.sample,
            origin=plan.origin("learning"),
            year=settings.learning.dispersion.year,
        ),
    shell:
        JOB
