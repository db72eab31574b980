from inventorlab.studies.search.model.parameters import FINER_RUNGS

headline_outcomes(
    "search",
    "inventorlab.studies.search.model.policies:outcomes",
    profiled=["frictionless_growth_gain", "frictionless_welfare"],
    finer={"rungs": FINER_RUNGS},
)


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


rule search_patents:
    """US inventors on corporate patents."""
    input:
        **plan.clean_early("search", "patentsview"),
    output:
        patents="data_interim/panels/search/patents.parquet",
        names="data_interim/panels/search/firm_names.parquet",
        audit="data_interim/panels/search/patents_audit.json",
    log:
        "logs/search/patents.log",
    threads: startup.microdata_threads()
    resources:
        mem_mb=7000,
    params:
        **call("studies.search.steps.patents:run", settings=settings.search.sample),
    shell:
        JOB


rule search_sample:
    """The sample with its citations, and the panels for regressions."""
    input:
        **plan.clean("search", "patentsview"),
        patents=rules.search_patents.output.patents,
        dropped=rules.search_patents.output.audit,
    output:
        sample="data_interim/panels/search/sample.parquet",
        years="data_interim/panels/search/inventor_years.parquet",
        careers="data_interim/panels/search/whole_careers.parquet",
        events="data_interim/panels/search/move_events.parquet",
        audit="data_interim/panels/search/audit.json",
    log:
        "logs/search/sample.log",
    threads: startup.microdata_threads()
    resources:
        mem_mb=7000,
    params:
        **call(
            "studies.search.steps.sample:run",
            count_returns=settings.search.sample.count_returns,
            window=settings.search.estimates.window,
        ),
    shell:
        JOB


rule search_estimates:
    """Careers, matched pairs and young firms."""
    input:
        patents=rules.search_patents.output.patents,
    output:
        mobility="data_interim/estimates/search/mobility.json",
    log:
        "logs/search/estimates.log",
    threads: 1
    resources:
        mem_mb=4000,
    params:
        **call(
            "studies.search.steps.estimates:run",
            settings=settings.search.estimates,
            count_returns=settings.search.sample.count_returns,
            seed=settings.seed,
        ),
    shell:
        JOB


rule search_events:
    """Patents, citations and colleagues' averages in the years around a move."""
    input:
        years=rules.search_sample.output.years,
    output:
        events="data_interim/estimates/search/event_study.parquet",
    log:
        "logs/search/events.log",
    threads: 1
    resources:
        mem_mb=4000,
    params:
        **call(
            "studies.search.steps.events:paths",
            settings=settings.search.estimates,
            seed=settings.seed,
        ),
    shell:
        JOB


rule search_checks:
    """The Poisson event study, moves dealt at random, and false moves screened out."""
    input:
        patents=rules.search_patents.output.patents,
        names=rules.search_patents.output.names,
    output:
        checks="data_interim/estimates/search/checks.json",
    log:
        "logs/search/checks.log",
    threads: 1
    resources:
        mem_mb=5000,
    params:
        **call(
            "studies.search.steps.events:check",
            origin=plan.origin("search"),
            settings=settings.search.estimates,
            count_returns=settings.search.sample.count_returns,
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
            years=settings.search.model.panel_years({}),
            seed=settings.seed,
        ),
    shell:
        JOB


rule search_experiments:
    """Counterfactuals and firm dynamics at the calibrated parameters."""
    input:
        calibration=calibrated("search")["calibration"],
        targets=lambda w: plan.targets("search"),
    output:
        analysis="data_interim/models/search/experiments.json",
    log:
        "logs/search/experiments.log",
    threads: 1
    resources:
        mem_mb=2000,
    params:
        **call(
            "studies.search.steps.experiments:at_calibration",
            task=lambda w: plan.calibration_task("search"),
        ),
    shell:
        JOB


use rule search_experiments as search_published_experiments with:
    input:
        calibration=calibrated("search")["published_calibration"],
        targets=str(studies()["search"].published_targets),
    output:
        analysis="data_interim/models/search/published/experiments.json",
    log:
        "logs/search/published_experiments.log",


rule search_uncertainty:
    """The calibrated headlines and their ranges, in one small file."""
    input:
        calibration=calibrated("search")["calibration"],
        ranges=calibrated("search")["ranges"],
    output:
        uncertainty="data_interim/models/search/uncertainty.json",
    log:
        "logs/search/uncertainty.log",
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call("studies.search.steps.experiments:summarise"),
    shell:
        JOB


rule search_page:
    """The study's part of the report, as data."""
    input:
        rules.search_moments.output,
        rules.search_uncertainty.output,
        **calibrated("search"),
        sources=plan.all_clean("search"),
        audit=rules.search_sample.output.audit,
        mobility=rules.search_estimates.output.mobility,
        events=rules.search_events.output.events,
        checks=rules.search_checks.output.checks,
        presets=rules.search_presets.output.presets,
        analysis=rules.search_experiments.output.analysis,
        published_analysis=(
            rules.search_experiments
            if targets_are("search") == "published"
            else rules.search_published_experiments
        ).output.analysis,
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
            sample=settings.search.sample,
            settings=settings.search.estimates,
        ),
    shell:
        JOB
