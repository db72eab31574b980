from inventorlab.studies.tournament.settings import CENSUS, ROUGH_GRID

headline_outcomes(
    "tournament",
    "inventorlab.studies.tournament.model.headlines:outcomes",
    near="inventorlab.studies.tournament.model.headlines:near",
    profiled=[
        f"{reform}_{gain}"
        for reform in ("no_credentialing", "credentials_banned")
        for gain in ("growth", "welfare")
    ],
    coarse=settings.tournament.model.grid(ROUGH_GRID),
    finer=settings.tournament.model.grid(settings.tournament.experiments.finer_grid),
)


def tournament_fit():
    """Real targets lead only if their sample turns out to be large enough."""
    files = {"calibration": leading("tournament")["calibration"]}
    if targets_are("tournament") == "real":
        files["published_calibration"] = calibrated("tournament")["published_calibration"]
        files["moments"] = plan.targets("tournament")
    return files


def tournament_fits():
    """The run's own calibration, and those that the page may lead with."""
    unused = {"synthetic": ["ranges"], "real": []}.get(
        targets_are("tournament"), ["published_calibration", "published_ranges"]
    )
    return {name: path for name, path in calibrated("tournament").items() if name not in unused}


def tournament_links():
    """What users' lists and ancestors are linked to, besides each other."""
    own, lists = settings.tournament.ancestors, settings.tournament.people
    links = plan.clean("tournament", "census_surnames")
    if any(CENSUS in people.linked_to(own) for people in lists.values()):
        links["panel"] = rules.tournament_panel.output.panel
    if own and not lists and plan.found["patentsview"].complete:
        links["patentsview"] = "data_interim/clean/real/patentsview"
    return links


rule tournament_synthetic:
    """Simulated families and their inventors, on the real list of surnames."""
    output:
        **{
            name: directory(f"data_interim/synthetic/{name}")
            for name in studies()["tournament"].needs.synthetic
        },
    log:
        "logs/tournament/synthetic.log",
    threads: startup.microdata_threads()
    resources:
        mem_mb=5000,
    params:
        **call(
            "sources.inventors.generator:write_sources", scale=settings.scale, seed=settings.seed
        ),
    shell:
        JOB


rule tournament_panel:
    """The censuses and the inventors, collapsed to surnames and linked."""
    input:
        **plan.clean("tournament", *plan.data["tournament"].sources),
    output:
        panel="data_interim/panels/tournament/surnames.parquet",
        linkage="data_interim/panels/tournament/linkage.json",
    log:
        "logs/tournament/panel.log",
    threads: startup.microdata_threads()
    resources:
        mem_mb=6000,
    params:
        **call("studies.tournament.steps.panel:run", settings=settings.tournament.sample),
    shell:
        JOB


rule tournament_real_match:
    """The match rate of real inventors, whatever data the study runs on."""
    input:
        **plan.clean("tournament", "census_surnames"),
        patentsview="data_interim/clean/real/patentsview",
    output:
        report="data_interim/linking/patentsview.json",
    log:
        "logs/tournament/real_match.log",
    threads: startup.microdata_threads()
    resources:
        mem_mb=6000,
    params:
        **call("studies.tournament.steps.panel:match_patentsview"),
    shell:
        JOB


rule tournament_estimates:
    """Tables 1 to 6 and A1 to A17."""
    input:
        panel=rules.tournament_panel.output.panel,
    output:
        estimates="data_interim/estimates/tournament/regressions.json",
    log:
        "logs/tournament/estimates.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call(
            "studies.tournament.steps.estimates:run",
            hold_size_fixed=settings.tournament.hold_size_fixed,
        ),
    shell:
        JOB


rule tournament_lists:
    """The two regressions for the user's own lists of people and files of ancestors."""
    input:
        [people.file for people in settings.tournament.people.values()],
        [ancestors.file for ancestors in settings.tournament.ancestors.values()],
        **tournament_links(),
    output:
        lists="data_interim/estimates/tournament/lists.json",
    log:
        "logs/tournament/lists.log",
    threads: 1
    resources:
        mem_mb=4000,
    params:
        **call(
            "studies.tournament.steps.lists:run",
            people=settings.tournament.people,
            ancestors=settings.tournament.ancestors,
            origin=plan.origin("tournament"),
        ),
    shell:
        JOB


rule tournament_moments:
    """The moment file."""
    input:
        estimates=rules.tournament_estimates.output.estimates,
    output:
        moments="data_interim/moments/tournament.json",
    log:
        "logs/tournament/moments.log",
    threads: 1
    resources:
        mem_mb=300,
    params:
        **call(
            "studies.tournament.steps.moments:run",
            origin=plan.origin("tournament"),
            external=settings.tournament.external_targets,
        ),
    shell:
        JOB


rule tournament_presets:
    """The experiments at the presets, which no data touch."""
    output:
        presets="data_interim/models/tournament/presets.json",
    log:
        "logs/tournament/presets.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call(
            "studies.tournament.steps.experiments:at_presets",
            grid=settings.tournament.model.grid(),
            settings=settings.tournament.experiments,
        ),
    shell:
        JOB


rule tournament_experiments:
    """The experiments at the calibrated parameters, and what they owe to open choices."""
    input:
        **tournament_fit(),
    output:
        analysis="data_interim/models/tournament/experiments.json",
        uncertainty="data_interim/models/tournament/uncertainty.json",
    log:
        "logs/tournament/experiments.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call(
            "studies.tournament.steps.experiments:at_calibration",
            plan=plan.calibration("tournament"),
            settings=settings.tournament.experiments,
        ),
    shell:
        JOB


rule tournament_low_persistence:
    """Table 11, by a second calibration."""
    input:
        **tournament_fit(),
    output:
        analysis="data_interim/models/tournament/low_persistence.json",
    log:
        "logs/tournament/low_persistence.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call(
            "studies.tournament.steps.experiments:at_low_persistence",
            plan=plan.calibration("tournament"),
            persistence=settings.tournament.experiments.low_persistence,
            finer_grid=settings.tournament.experiments.finer_grid,
        ),
    shell:
        JOB


rule tournament_page:
    """The study's part of the report, as data."""
    input:
        **tournament_fits(),
        **(
            {"real_match": rules.tournament_real_match.output.report}
            if plan.found["patentsview"].complete
            else {}
        ),
        **(
            {"lists": rules.tournament_lists.output.lists}
            if settings.tournament.people or settings.tournament.ancestors
            else {}
        ),
        sources=plan.all_clean("tournament"),
        linkage=rules.tournament_panel.output.linkage,
        estimates=rules.tournament_estimates.output.estimates,
        moments=rules.tournament_moments.output.moments,
        presets=rules.tournament_presets.output.presets,
        analysis=rules.tournament_experiments.output.analysis,
        low_calibrated=rules.tournament_low_persistence.output.analysis,
        uncertainty=rules.tournament_experiments.output.uncertainty,
    output:
        page="data_interim/pages/tournament.json",
    log:
        "logs/tournament/page.log",
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call("studies.tournament.exhibits.page:write_page", origin=plan.origin("tournament")),
    shell:
        JOB
