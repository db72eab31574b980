"""The gains that are left, where they lie, and the user's own experiments."""

from inventorlab.core.wording import listed
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Table, percent, points
from inventorlab.report.pages import Section
from inventorlab.studies.occupations.exhibits.labels import (
    FRICTION_LABELS,
    OUTCOME_LABELS,
    others_of,
    percent_change,
    titled,
)
from inventorlab.studies.occupations.steps.results import Analysis

_LEADING, _ALL_SHOWN = 10, 20


def gains_section(analysis: Analysis, basis: Basis) -> Section:
    design, left, others = analysis.design, analysis.gains_left, others_of(analysis.design)
    gains = _ranked(analysis)
    ranked = list(gains)
    text = (
        f"Without any frictions, market GDP per person in {design.years[-1]} would change by "
        f"{percent_change(left['both']['market_gdp'])}, and GDP with the home sector by "
        f"{percent_change(left['both']['gdp_with_home'])}."
    )
    if len(others) > 1:
        parts = [
            f"{percent_change(left[f'both_{key}']['market_gdp'])} if it is those of {group}"
            for key, group in others.items()
        ]
        text += f" With only one group's frictions gone, market GDP changes by {listed(parts)}."
    if best := [
        f"“{name}” ({percent_change(gains[name])})" for name in ranked[:3] if gains[name] > 0
    ]:
        text += f" Among occupations, the most is to be gained in {listed(best)}."
    shown = ranked if len(ranked) <= _ALL_SHOWN else ranked[:_LEADING]
    return Section(
        rules=["occupations_experiments"],
        title="The gains that are left",
        blocks=[text, _by_friction(analysis, basis), _by_occupation(analysis, shown, basis)],
    )


def every_occupation(analysis: Analysis, basis: Basis) -> list[Section]:
    """Needed only if the main table has no room for them all."""
    ranked = list(_ranked(analysis))
    section = Section(
        rules=["occupations_experiments"],
        title="The gains in every occupation",
        appendix=True,
        blocks=[_by_occupation(analysis, ranked, basis, every=True)],
    )
    return [section] if len(ranked) > _ALL_SHOWN else []


def _ranked(analysis: Analysis) -> dict[str, float]:
    gains = {name: own.left["market_gdp"] for name, own in analysis.by_occupation.items()}
    return dict(sorted(gains.items(), key=lambda pair: -pair[1]))


def _by_friction(analysis: Analysis, basis: Basis) -> Exhibit:
    outcomes = {n: label for n, label in OUTCOME_LABELS.items() if n != "gdp_per_worker"}
    outcomes["welfare"] = "Welfare of the young"
    cases, others = dict(FRICTION_LABELS), others_of(analysis.design)
    if len(others) > 1:
        cases |= {f"both_{key}": f"Both, {group}" for key, group in others.items()}
    rows: list[list[Cell]] = [
        [label, *(percent(analysis.gains_left[case][name]) for name in outcomes)]
        for case, label in cases.items()
    ]
    return Exhibit(
        name="gains_left",
        title=f"Change in {analysis.design.years[-1]} from removing the frictions",
        basis=[basis],
        content=Table(columns=["Removed", *outcomes.values()], rows=rows),
        note="Every cohort at work in that year chooses anew. Welfare is a consumption equivalent, and "
        "leaves out the employers and schools that collect the frictions. Where τʰ is negative, "
        "removing it ends a subsidy.",
        appendix=True,
    )


def _by_occupation(
    analysis: Analysis, names: list[str], basis: Basis, every: bool = False
) -> Exhibit:
    design, found = analysis.design, analysis.by_occupation
    groups = list(found[names[0]].left_by_group)
    rows: list[list[Cell]] = [
        [
            titled(name),
            percent(found[name].held.share),
            *(percent(found[name].left[outcome], 2) for outcome in ("gdp_with_home", "market_gdp")),
            *(percent(gain, 2) for gain in found[name].left_by_group.values()),
        ]
        for name in names
    ]
    some = f"the {len(names)} occupations with the most to gain"
    return Exhibit(
        name="gains_by_every_occupation" if every else "gains_by_occupation",
        title="Frictions held or removed in one occupation at a time"
        + f": {some}" * (len(names) < len(found)),
        basis=[basis],
        content=Table(
            groups=[
                ("", 1),
                ("Held", 1),
                (f"Removed: change in {design.years[-1]}", 2),
                *[("Market GDP, if removed only for", len(groups))] * bool(groups),
            ],
            columns=[
                "Occupation",
                "Share of growth",
                "GDP with home",
                "Market GDP",
                *map(titled, groups),
            ],
            rows=rows,
        ),
        note=f"The share is of growth in market GDP per person in {design.span}. The rows do not add up "
        "to the total: an occupation that is opened alone also draws people from others that are "
        "as closed.",
        appendix=every,
    )


def own_section(analysis: Analysis, basis: Basis) -> Section:
    years, rows = analysis.design.years, list[list[Cell]]()
    for name, own in analysis.experiments.items():
        who = listed(own.groups) if own.groups else "all groups"
        where = "; ".join(own.occupations) or "all occupations"
        rows.append(
            [
                name.replace("_", " "),
                f"{FRICTION_LABELS[own.settings.frictions]}, of {who}, in {where}",
                f"{own.settings.first or years[0]}-{own.settings.last or years[-1]}",
                points(own.held.contribution),
                percent(own.held.share),
                *(percent(own.left[outcome], 2) for outcome in ("market_gdp", "gdp_with_home")),
            ]
        )
    return Section(
        rules=["occupations_experiments"],
        title="Your own experiments",
        blocks=[
            "Each row's frictions are first held as in its first year, which shows what their change "
            "did for market GDP per person, and then removed, which shows what is left in its last.",
            Exhibit(
                name="own_experiments",
                title="Chosen frictions, held and removed",
                basis=[basis],
                content=Table(
                    groups=[("", 3), ("Growth due to their change", 2), ("Gain left in", 2)],
                    columns=[
                        *("Experiment", "Frictions", "Years", "Points a year", "Share"),
                        *("Market GDP", "GDP with home"),
                    ],
                    rows=rows,
                ),
            ),
        ],
    )
