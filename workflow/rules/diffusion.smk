DIFFUSION_SOURCES = plan.data["diffusion"].sources
DIFFUSION_HAS_SIAB = "siab" in DIFFUSION_SOURCES
DIFFUSION_HAS_INVENTORS = bool({"invbio", "patentsview"} & set(DIFFUSION_SOURCES))
DIFFUSION_PANELS = {
    "years": "data_interim/panels/diffusion/inventor_years.parquet",
    "moves": "data_interim/panels/diffusion/inventor_moves.parquet",
    "establishments": "data_interim/panels/diffusion/establishment_years.parquet",
}
DIFFUSION_SAMPLE = "data_interim/panels/diffusion/sample.json"

headline_outcomes(
    "diffusion",
    "inventorlab.studies.diffusion.model.headlines:outcomes",
    arguments={"settings": settings.diffusion.experiments},
)


def diffusion_with_siab(**files):
    return files if DIFFUSION_HAS_SIAB else {}


def diffusion_with_inventors(**files):
    return files if DIFFUSION_HAS_INVENTORS else {}


def diffusion_panel_call():
    own = settings.diffusion
    if "patentsview" in DIFFUSION_SOURCES:
        step = "studies.diffusion.steps.patent_panels:run"
        return call(step, sample=own.patents, settings=own.knowledge)
    step = "studies.diffusion.steps.panels:of_inventors"
    return call(step, sample=own.sample, settings=own.knowledge)


def diffusion_moments_call():
    if not DIFFUSION_HAS_INVENTORS:
        return call("studies.diffusion.steps.moments:from_the_paper")
    own = settings.diffusion
    arguments = {
        "origin": plan.origin("diffusion"),
        "settings": own.estimates,
        "rule": own.disclosure,
        "yearly_growth": own.yearly_growth,
        "seed": settings.seed,
    }
    return call("studies.diffusion.steps.moments:run", **arguments)


def diffusion_preset_call(preset):
    return call(
        "studies.diffusion.steps.experiments:at_preset",
        preset=preset,
        nodes=settings.diffusion.model.nodes,
        time_steps=settings.diffusion.experiments.time_steps,
        halvings=settings.diffusion.experiments.grid_halvings,
    )


rule diffusion_synthetic_inventors:
    """Simulated inventors, written as INV-BIO's files."""
    output:
        folder=directory("data_interim/synthetic/invbio"),
    log:
        "logs/diffusion/synthetic_inventors.log",
    threads: 1
    resources:
        mem_mb=1500,
    params:
        **call("sources.iab.generator:write_invbio", scale=settings.scale, seed=settings.seed),
    shell:
        JOB


rule diffusion_synthetic_workers:
    """Simulated workers, written as SIAB's files."""
    output:
        folder=directory("data_interim/synthetic/siab"),
    log:
        "logs/diffusion/synthetic_workers.log",
    threads: 1
    resources:
        mem_mb=3000,
    params:
        **call("sources.iab.workers:write_siab", scale=settings.scale, seed=settings.seed),
    shell:
        JOB


if DIFFUSION_HAS_INVENTORS:

    rule diffusion_inventor_panels:
        """Inventors' years and moves, and their employers' knowledge and ranks."""
        input:
            **plan.clean("diffusion", "invbio", "patentsview", "firms"),
        output:
            **DIFFUSION_PANELS,
            audit="data_interim/panels/diffusion/inventor_audit.json",
            description=DIFFUSION_SAMPLE,
        log:
            "logs/diffusion/inventor_panels.log",
        threads: 1
        resources:
            mem_mb=7000 if "patentsview" in DIFFUSION_SOURCES else 4000,
        params:
            **diffusion_panel_call(),
        shell:
            JOB

    rule diffusion_growth_regressions:
        """Knowledge growth by least squares and with the instrument (Tables 4 and 5)."""
        input:
            panel=DIFFUSION_PANELS["establishments"],
            description=DIFFUSION_SAMPLE,
        output:
            regressions="data_interim/estimates/diffusion/growth.json",
        log:
            "logs/diffusion/growth_regressions.log",
        threads: 1
        resources:
            mem_mb=3000,
        params:
            **call(
                "studies.diffusion.steps.regressions:of_growth",
                no_inflow_dummy=settings.diffusion.no_inflow_dummy,
                rule=settings.diffusion.disclosure,
            ),
        shell:
            JOB

    rule diffusion_robustness:
        """Whether Tables 4 and 5 survive. Simulated people get one shuffle, to prove the step."""
        input:
            panel=DIFFUSION_PANELS["establishments"],
            moves=DIFFUSION_PANELS["moves"],
            description=DIFFUSION_SAMPLE,
        output:
            checks="data_interim/estimates/diffusion/robustness.json",
        log:
            "logs/diffusion/robustness.log",
        threads: 1
        resources:
            mem_mb=3000,
        params:
            **call(
                "studies.diffusion.steps.regressions:robustness",
                no_inflow_dummy=settings.diffusion.no_inflow_dummy,
                rule=settings.diffusion.disclosure,
                shuffles=settings.diffusion.shuffles if plan.origin("diffusion") == "real" else 1,
                seed=settings.seed,
            ),
        shell:
            JOB


if DIFFUSION_HAS_SIAB:

    rule diffusion_worker_panels:
        """All workers' years and job-to-job moves."""
        input:
            **plan.clean("diffusion", "siab"),
        output:
            years="data_interim/panels/diffusion/worker_years.parquet",
            moves="data_interim/panels/diffusion/worker_moves.parquet",
            audit="data_interim/panels/diffusion/worker_audit.json",
        log:
            "logs/diffusion/worker_panels.log",
        threads: startup.microdata_threads()
        resources:
            mem_mb=5000,
        params:
            **call("studies.diffusion.steps.panels:of_workers", sample=settings.diffusion.sample),
        shell:
            JOB

    rule diffusion_move_regressions:
        """Who moves down, and at what wage (Tables 3 and B.5)."""
        input:
            panel=rules.diffusion_worker_panels.output.moves,
        output:
            regressions="data_interim/estimates/diffusion/moves.json",
        log:
            "logs/diffusion/move_regressions.log",
        threads: 1
        resources:
            mem_mb=4000,
        params:
            **call(
                "studies.diffusion.steps.regressions:of_moves", rule=settings.diffusion.disclosure
            ),
        shell:
            JOB


rule diffusion_statistics:
    """Summary statistics, flow matrices and the flow rate."""
    input:
        **diffusion_with_siab(worker_years="data_interim/panels/diffusion/worker_years.parquet"),
        **diffusion_with_inventors(**DIFFUSION_PANELS, description=DIFFUSION_SAMPLE),
    output:
        statistics="data_interim/estimates/diffusion/statistics.json",
    log:
        "logs/diffusion/statistics.log",
    threads: 1
    resources:
        mem_mb=4000,
    params:
        **call(
            "studies.diffusion.steps.statistics:run",
            window=settings.diffusion.knowledge.window,
            dispersion_years=settings.diffusion.estimates.dispersion_years,
            rule=settings.diffusion.disclosure,
        ),
    shell:
        JOB


rule diffusion_moments:
    """The moment file. With SIAB alone it holds the paper's targets."""
    input:
        **(
            {name: DIFFUSION_PANELS[name] for name in ("establishments", "moves")}
            if DIFFUSION_HAS_INVENTORS
            else {"published": str(studies()["diffusion"].published_targets)}
        ),
    output:
        moments="data_interim/moments/diffusion.json",
    log:
        "logs/diffusion/moments.log",
    threads: 1
    resources:
        mem_mb=3000,
    params:
        **diffusion_moments_call(),
    shell:
        JOB


rule diffusion_preset:
    """The model and its experiments at `main`, which no data touch."""
    output:
        analysis="data_interim/models/diffusion/preset.json",
    log:
        "logs/diffusion/preset.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **diffusion_preset_call("main"),
    shell:
        JOB


rule diffusion_other_preset:
    """The same with other stand-ins for the paper's lost parameters."""
    output:
        analysis="data_interim/models/diffusion/presets/{preset}.json",
    log:
        "logs/diffusion/preset_{preset}.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **diffusion_preset_call(lambda w: w.preset),
    shell:
        JOB


rule diffusion_experiments:
    """Comparative statics and transitions at the calibrated parameters, on their own grid."""
    input:
        calibration="data_interim/models/diffusion/calibration.json",
    output:
        analysis="data_interim/models/diffusion/experiments.json",
    log:
        "logs/diffusion/experiments.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call(
            "studies.diffusion.steps.experiments:at_calibration",
            settings=settings.diffusion.experiments,
        ),
    shell:
        JOB


rule diffusion_finer_grid:
    """The same, extrapolated from finer grids."""
    input:
        **diffusion_with_inventors(description=DIFFUSION_SAMPLE),
        calibration="data_interim/models/diffusion/calibration.json",
    output:
        analysis="data_interim/models/diffusion/finer_grid.json",
    log:
        "logs/diffusion/finer_grid.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call(
            "studies.diffusion.steps.experiments:on_finer_grid",
            settings=settings.diffusion.experiments,
        ),
    shell:
        JOB


rule diffusion_standard_errors:
    """The subsidy's effects over the parameters that fit alike, if the calibration leads the page."""
    input:
        **diffusion_with_inventors(description=DIFFUSION_SAMPLE),
        targets=plan.targets("diffusion"),
        calibration="data_interim/models/diffusion/calibration.json",
    output:
        ranges="data_interim/models/diffusion/standard_errors.json",
    log:
        "logs/diffusion/standard_errors.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call(
            "studies.diffusion.steps.ranges:run",
            task=lambda w: plan.calibration_task("diffusion"),
            headlines=HEADLINES["diffusion"],
        ),
    shell:
        JOB


rule diffusion_page:
    """The study's part of the report, as data."""
    input:
        **diffusion_with_siab(
            worker_audit="data_interim/panels/diffusion/worker_audit.json",
            moves="data_interim/estimates/diffusion/moves.json",
        ),
        **diffusion_with_inventors(
            description=DIFFUSION_SAMPLE,
            inventor_audit="data_interim/panels/diffusion/inventor_audit.json",
            growth="data_interim/estimates/diffusion/growth.json",
            checks="data_interim/estimates/diffusion/robustness.json",
        ),
        sources=plan.all_clean("diffusion"),
        statistics=rules.diffusion_statistics.output.statistics,
        moments=rules.diffusion_moments.output.moments,
        calibration=rules.diffusion_experiments.input.calibration,
        presets=[
            rules.diffusion_preset.output.analysis,
            *expand(rules.diffusion_other_preset.output.analysis, preset=["in_range", "few_h"]),
        ],
        analysis=(
            rules.diffusion_experiments.output.analysis
            if targets_are("diffusion") == "synthetic"
            else rules.diffusion_finer_grid.output.analysis
        ),
        ranges=rules.diffusion_standard_errors.output.ranges,
    output:
        page="data_interim/pages/diffusion.json",
    log:
        "logs/diffusion/page.log",
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call(
            "studies.diffusion.exhibits.page:write_page",
            origin=plan.origin("diffusion"),
            settings=settings.diffusion,
        ),
    shell:
        JOB
