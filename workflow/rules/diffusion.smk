DIFFUSION_HAS_SIAB = "siab" in plan.data["diffusion"].sources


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


rule diffusion_inventor_panels:
    """Inventors' years and moves, and their establishments' knowledge and ranks."""
    input:
        **plan.clean("diffusion", "invbio"),
    output:
        years="data_interim/panels/diffusion/inventor_years.parquet",
        moves="data_interim/panels/diffusion/inventor_moves.parquet",
        establishments="data_interim/panels/diffusion/establishment_years.parquet",
        audit="data_interim/panels/diffusion/inventor_audit.json",
    log:
        "logs/diffusion/inventor_panels.log",
    threads: 1
    resources:
        mem_mb=4000,
    params:
        **call(
            "studies.diffusion.steps.panels:of_inventors",
            sample=settings.diffusion.sample,
            settings=settings.diffusion.knowledge,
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


def diffusion_with_siab(**files):
    return files if DIFFUSION_HAS_SIAB else {}


rule diffusion_growth_regressions:
    """Knowledge growth by least squares and with the instrument (Tables 4 and 5)."""
    input:
        panel=rules.diffusion_inventor_panels.output.establishments,
    output:
        regressions="data_interim/estimates/diffusion/growth.json",
    log:
        "logs/diffusion/growth_regressions.log",
    threads: 1
    resources:
        mem_mb=800,
    params:
        **call(
            "studies.diffusion.steps.regressions:of_growth",
            no_inflow_dummy=settings.diffusion.no_inflow_dummy,
            rule=settings.diffusion.disclosure,
        ),
    shell:
        JOB


rule diffusion_statistics:
    """Summary statistics, flow matrices and the flow rate."""
    input:
        **diffusion_with_siab(worker_years="data_interim/panels/diffusion/worker_years.parquet"),
        establishments=rules.diffusion_inventor_panels.output.establishments,
        years=rules.diffusion_inventor_panels.output.years,
        moves=rules.diffusion_inventor_panels.output.moves,
    output:
        statistics="data_interim/estimates/diffusion/statistics.json",
    log:
        "logs/diffusion/statistics.log",
    threads: 1
    resources:
        mem_mb=2500,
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
    """The moment file."""
    input:
        establishments=rules.diffusion_inventor_panels.output.establishments,
        moves=rules.diffusion_inventor_panels.output.moves,
    output:
        moments="data_interim/moments/diffusion.json",
    log:
        "logs/diffusion/moments.log",
    threads: 1
    resources:
        mem_mb=800,
    params:
        **call(
            "studies.diffusion.steps.moments:run",
            origin=plan.origin("diffusion"),
            settings=settings.diffusion.estimates,
            rule=settings.diffusion.disclosure,
            yearly_growth=settings.diffusion.yearly_growth,
            seed=settings.seed,
        ),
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
        mem_mb=800,
    params:
        **call(
            "studies.diffusion.steps.experiments:at_preset",
            nodes=settings.diffusion.model.nodes,
            time_steps=settings.diffusion.experiments.time_steps,
        ),
    shell:
        JOB


rule diffusion_experiments:
    """Comparative statics and transitions at the calibrated parameters."""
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
    """The subsidy again, with more nodes and time steps."""
    input:
        calibration="data_interim/models/diffusion/calibration.json",
    output:
        finer="data_interim/models/diffusion/finer_grid.json",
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
    """The calibration's uncertainty, carried to the subsidy's effects."""
    input:
        calibration="data_interim/models/diffusion/calibration.json",
    output:
        errors="data_interim/models/diffusion/standard_errors.json",
    log:
        "logs/diffusion/standard_errors.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call(
            "studies.diffusion.steps.experiments:standard_errors",
            settings=settings.diffusion.experiments,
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
        sources=plan.all_clean("diffusion"),
        inventor_audit=rules.diffusion_inventor_panels.output.audit,
        statistics=rules.diffusion_statistics.output.statistics,
        growth=rules.diffusion_growth_regressions.output.regressions,
        moments=rules.diffusion_moments.output.moments,
        calibration=rules.diffusion_experiments.input.calibration,
        preset=rules.diffusion_preset.output.analysis,
        analysis=rules.diffusion_experiments.output.analysis,
        finer=rules.diffusion_finer_grid.output.finer,
        errors=rules.diffusion_standard_errors.output.errors,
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
