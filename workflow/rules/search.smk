rule search_synthetic:
    """Simulated inventors, written as PatentsView's tables."""
    output:
        folder=directory("data_interim/synthetic/patentsview"),
    log:
        "logs/search/synthetic.log",
    threads: startup.microdata_threads()
    resources:
        mem_mb=3000,
    params:
        **call(
            "sources.patentsview.generator:write_patentsview",
            scale=settings.scale,
            seed=settings.seed,
        ),
    shell:
        JOB


rule search_sample:
    """US inventors on corporate patents, by patent and by year."""
    input:
        **plan.clean("search", "patentsview"),
    output:
        sample="data_interim/panels/search/sample.parquet",
        years="data_interim/panels/search/inventor_years.parquet",
        audit="data_interim/panels/search/audit.json",
    log:
        "logs/search/sample.log",
    threads: startup.microdata_threads()
    resources:
        mem_mb=7000,
    params:
        **call("studies.search.steps.sample:run", settings=settings.search.sample),
    shell:
        JOB


rule search_estimates:
    """Careers, matched pairs and young firms."""
    input:
        sample=rules.search_sample.output.sample,
    output:
        mobility="data_interim/estimates/search/mobility.json",
        events="data_interim/estimates/search/event_study.parquet",
    log:
        "logs/search/estimates.log",
    threads: 1
    resources:
        mem_mb=4000,
    params:
        **call(
            "studies.search.steps.estimates:run",
            settings=settings.search.estimates,
            seed=settings.seed,
        ),
    shell:
        JOB


rule search_moments:
    """The moment file."""
    input:
        mobility=rules.search_estimates.output.mobility,
    output:
        moments="data_interim/moments/search.json",
    log:
        "logs/search/moments.log",
    threads: 1
    resources:
        mem_mb=300,
    params:
        **call(
            "studies.search.steps.moments:run",
            origin=plan.origin("search"),
            external=settings.search.external_targets,
        ),
    shell:
        JOB


rule search_presets:
    """The model at its presets, which no data touch."""
    output:
        presets="data_interim/models/search/presets.json",
    log:
        "logs/search/presets.log",
    threads: 1
    resources:
        mem_mb=2000,
    params:
        **call(
            "studies.search.steps.experiments:at_presets",
            slots=settings.search.model.slots,
            years=settings.search.model.years,
            seed=settings.seed,
        ),
    shell:
        JOB


rule search_experiments:
    """Counterfactuals and firm dynamics at the calibrated parameters."""
    input:
        calibration="data_interim/models/search/calibration.json",
    output:
        analysis="data_interim/models/search/experiments.json",
        uncertainty="data_interim/models/search/uncertainty.json",
    log:
        "logs/search/experiments.log",
    threads: 1
    resources:
        mem_mb=1500,
    params:
        **call(
            "studies.search.steps.experiments:at_calibration",
            slots=settings.search.model.slots,
            years=settings.search.model.years,
            seed=settings.seed,
        ),
    shell:
        JOB


rule search_page:
    """The study's part of the report, as data."""
    input:
        rules.search_moments.output,
        sources=plan.all_clean("search"),
        audit=rules.search_sample.output.audit,
        mobility=rules.search_estimates.output.mobility,
        events=rules.search_estimates.output.events,
        calibration=rules.search_experiments.input.calibration,
        presets=rules.search_presets.output.presets,
        analysis=rules.search_experiments.output.analysis,
        uncertainty=rules.search_experiments.output.uncertainty,
    output:
        page="data_interim/pages/search.json",
    log:
        "logs/search/page.log",
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call(
            "studies.search.exhibits.page:write_page",
            origin=plan.origin("search"),
            settings=settings.search.estimates,
        ),
    shell:
        JOB
