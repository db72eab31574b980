rule occupations_synthetic:
    """People of a Roy economy, written as an IPUMS extract. `learning` reads it too."""
    output:
        folder=directory("data_interim/synthetic/census_1960_2010"),
    log:
        "logs/occupations/synthetic.log",
    threads: 1
    resources:
        mem_mb=600,
    params:
        **call(
            "sources.census_1960_2010.generator:write_census",
            scale=settings.scale,
            seed=settings.seed,
        ),
    shell:
        JOB


rule occupations_synthetic_index:
    """A survey of the same economy's prejudice by state."""
    output:
        folder=directory("data_interim/synthetic/discrimination_index"),
    log:
        "logs/occupations/synthetic_index.log",
    threads: 1
    resources:
        mem_mb=300,
    params:
        **call("sources.census_1960_2010.generator:write_index", seed=settings.seed),
    shell:
        JOB


occupations_files = {
    "cell_file": "data_interim/panels/occupations/cell_file.parquet",
    "panel": "data_interim/panels/occupations/cells.parquet",
}
occupations_census = plan.clean("occupations", "census_1960_2010")
occupations_given = plan.clean("occupations", "occupation_cells")

if occupations_given:
    occupations_sources = occupations_given
    occupations_blocks = occupations_extras = {}

    rule occupations_sample:
        """The cells as you supplied them."""
        input:
            **occupations_given,
        output:
            **occupations_files,
        log:
            "logs/occupations/sample.log",
        threads: 1
        resources:
            mem_mb=300,
        params:
            **call(
                "studies.occupations.steps.cells:from_cell_file",
                settings=settings.occupations.sample,
                design=settings.occupations.cells,
            ),
        shell:
            JOB

else:
    occupations_sources = plan.clean("occupations", "census_1960_2010", "discrimination_index")
    occupations_blocks = {"blocks": "data_interim/panels/occupations/blocks.parquet"}
    occupations_extras = {
        "extract": "data_interim/panels/occupations/extract.json",
        "audit": "data_interim/panels/occupations/audit.json",
        "states": "data_interim/estimates/occupations/states.json",
    }

    rule occupations_sample:
        """Microdata to cells. One thread keeps the order, and so the last digit, of every sum."""
        input:
            **occupations_census,
            **settings.occupations.sample.files,
        output:
            **occupations_files,
            **occupations_blocks,
            state_cells="data_interim/panels/occupations/state_cells.parquet",
            audit=occupations_extras["audit"],
            extract=occupations_extras["extract"],
        log:
            "logs/occupations/sample.log",
        threads: 1
        resources:
            mem_mb=2500,
        params:
            **call(
                "studies.occupations.steps.cells:from_census",
                settings=settings.occupations.sample,
                design=settings.occupations.cells,
                seed=settings.seed,
                cells_too=plan.origin("occupations") == "real"
                and plan.found["occupation_cells"].complete,
            ),
        shell:
            JOB

    rule occupations_states:
        """Frictions by state, and their regression on an index of discrimination."""
        input:
            **plan.clean("occupations", "discrimination_index"),
            state_cells=rules.occupations_sample.output.state_cells,
        output:
            states=occupations_extras["states"],
        log:
            "logs/occupations/states.log",
        threads: 1
        resources:
            mem_mb=400,
        params:
            **call(
                "studies.occupations.steps.states:run",
                model=settings.occupations.model,
                settings=settings.occupations.states,
            ),
        shell:
            JOB


rule occupations_estimates:
    """Frictions and the moment file, with standard errors where there are microdata."""
    input:
        **occupations_blocks,
        cell_file=occupations_files["cell_file"],
    output:
        frictions="data_interim/estimates/occupations/frictions.parquet",
        intervals="data_interim/estimates/occupations/intervals.json",
        moments="data_interim/moments/occupations.json",
    log:
        "logs/occupations/estimates.log",
    threads: 1
    resources:
        mem_mb=800,
    params:
        **call(
            "studies.occupations.steps.estimates:run",
            model=settings.occupations.model,
            origin=plan.origin("occupations"),
            resamples=settings.occupations.resamples,
            seed=settings.seed,
        ),
    shell:
        JOB


rule occupations_experiments:
    """Counterfactuals, Table G3 and the sweeps."""
    input:
        cell_file=occupations_files["cell_file"],
    output:
        analysis="data_interim/models/occupations/experiments.json",
    log:
        "logs/occupations/experiments.log",
    threads: 1
    resources:
        mem_mb=300,
    params:
        **call(
            "studies.occupations.steps.experiments:run",
            model=settings.occupations.model,
            experiments=settings.occupations.experiments,
            origin=plan.origin("occupations"),
        ),
    shell:
        JOB


rule occupations_page:
    """The study's part of the report, as data."""
    input:
        **occupations_extras,
        sources=list(occupations_sources.values()),
        cell_file=occupations_files["cell_file"],
        frictions=rules.occupations_estimates.output.frictions,
        intervals=rules.occupations_estimates.output.intervals,
        moments=rules.occupations_estimates.output.moments,
        analysis=rules.occupations_experiments.output.analysis,
    output:
        page="data_interim/pages/occupations.json",
    log:
        "logs/occupations/page.log",
    threads: 1
    resources:
        mem_mb=400,
    params:
        **call(
            "studies.occupations.exhibits.page:write_page",
            origin=plan.origin("occupations"),
            seed=settings.seed,
        ),
    shell:
        JOB
