"""The sample in words, and its tables: the paper's F1 and F2, and the rows that were dropped."""

import polars as pl

from inventorlab.core.wording import listed
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Number, Table
from inventorlab.report.pages import Block, Section
from inventorlab.sources.census_1960_2010.occupation_codes import HOME, OCCUPATIONS
from inventorlab.studies.occupations.data.cells import AGES, Cells
from inventorlab.studies.occupations.data.design import Design
from inventorlab.studies.occupations.data.scheme import PAPER_GROUPS
from inventorlab.studies.occupations.exhibits.labels import titled
from inventorlab.studies.occupations.steps.results import Analysis, Extract


def sample_section(
    analysis: Analysis, extract: Extract | None, files: list[str], basis: Basis
) -> Section:
    design = analysis.design
    covers = (
        f"The cells count {listed(design.groups)} aged 25-54 in {listed(design.years)}, by ten-year "
        f"age band, in {len(design.occupations) - 1} paid occupations and at home."
    )
    blocks: list[Block] = [f"{covers} {_prices(design)}"]
    if extract:
        blocks.append(_microdata(design, extract, basis))
        if extract.groups != PAPER_GROUPS:
            blocks += ["A person belongs to the first group whose IPUMS codes they have:"]
            blocks += [[_rules(name, rules) for name, rules in extract.groups.items()]]
    else:
        country = " They have the layout of the authors' tabulation of the US census."
        blocks.append(
            f"They come ready made from {listed([f'`{name}`' for name in files] or ['a file'])}."
            + country * design.covers_paper
            + " Without the census records behind them there are no sample sizes or sampling errors."
        )
    return Section(rules=["read_source", "occupations_sample"], title="The data", blocks=blocks)


def _prices(design: Design) -> str:
    if design.us_prices:
        return (
            f"Earnings are in dollars of {design.years[-1]}, by the US price index of consumption."
        )
    if design.prices is None or len(set(design.prices)) == 1:
        return "Earnings are taken to be in constant prices."
    return (
        f"Earnings are in the prices of {design.years[-1]}, by the index that was given. It puts them "
        f"at {design.prices[-1] / design.prices[0]:.3g} times those of {design.years[0]}."
    )


def _microdata(design: Design, extract: Extract, basis: Basis) -> str:
    people = sum(extract.sizes[year] for year in design.years)
    source = (
        f"{people:,} people in the US census and American Community Survey (ACS), from IPUMS USA"
    )
    if basis == "synthetic":
        source = f"{people:,} invented people with planted frictions, written as an IPUMS extract"
    elif extract.samples:
        source += f": {listed(extract.samples)}"
    pooled = "".join(
        f" {label} pools the surveys of {listed(years)}."
        for label, years in extract.periods.items()
        if len(years) > 1 and label in design.years
    )
    return (
        f"They are made from {source}.{pooled} Soldiers and the unemployed are left out, and those who "
        "work 15-29 hours a week count half at home. Earnings are those of people who work full time "
        "for the whole year."
    )


def _rules(name: str, rules: dict[str, str]) -> str:
    codes = [
        f"{variable.upper()} {values.replace(' ', ', ')}" for variable, values in rules.items()
    ]
    return f"{titled(name)}: {'; '.join(codes) or 'everyone else'}."


def details_section(
    analysis: Analysis,
    cells: Cells,
    frictions: pl.DataFrame,
    extract: Extract | None,
    rows_dropped: Exhibit,
    basis: Basis,
) -> Section:
    floor = analysis.parameters.tau_h_floor
    text = (
        f"In {analysis.filled_cells:,} of {frictions.height:,} cells the young have no earnings, and "
        "the frictions are filled in from the nearest years."
        if analysis.filled_cells
        else f"The frictions are measured in all {frictions.height:,} cells of the young."
    )
    if floor is not None and analysis.cells_at_floor:
        text += f" The floor of −{-floor:g} on τʰ binds in {analysis.cells_at_floor:,} cells."
    if not analysis.measured_geometric_means:
        text += (
            " The cells lack geometric mean earnings, so they come from the paper's equation (D5)."
        )
    text += f" No log wage is further than {analysis.residual:.0e} from its log marginal product."
    return Section(
        rules=["read_source", "occupations_sample", "occupations_estimates"],
        title="The sample and the solution in detail",
        appendix=True,
        blocks=[
            _population(cells, extract, basis),
            _occupations(analysis, frictions, basis),
            rows_dropped,
            text,
        ],
    )


def _population(cells: Cells, extract: Extract | None, basis: Basis) -> Exhibit:
    design, rows = cells.design, list[list[Cell]]()
    if extract:
        rows.append(["Sample size", *(extract.sizes[year] for year in design.years)])
    for g, group in enumerate(design.groups):
        for a, age in enumerate(AGES):
            shares = (Number(value=share, digits=3) for share in cells.q[:, a, g, 0])
            rows.append([f"{titled(group)}, {age}", *shares])
    return Exhibit(
        name="sample",
        title="Shares of the population by group and age",
        reference="Table F1" * design.covers_paper,
        basis=[basis],
        content=Table(columns=["", *map(str, design.years)], rows=rows),
        note="Shares are weighted."
        + " In the paper, 2010 stands for the pooled surveys of 2010-2012." * design.covers_paper,
    )


def _occupations(analysis: Analysis, frictions: pl.DataFrame, basis: Basis) -> Exhibit:
    design, rows = analysis.design, list[list[Cell]]()
    years, others, paper = (
        (design.years[0], design.years[-1]),
        design.groups[1:],
        design.paper_codes,
    )
    taus = {
        (code, group, year): Number(value=tau, digits=1, mark="*" * filled)
        for code, group, year, tau, filled in frictions[
            "occupation_code", "group", "year", "tau", "filled"
        ].rows()
    }
    for i, (code, name) in enumerate(zip(design.occupation_codes, design.occupations, strict=True)):
        rows.append(
            [
                titled(name) if name.endswith(f" {code}") else f"{code}. {name}",
                *([OCCUPATIONS[code].broad] if paper else []),
                Number(value=analysis.prices["phi"][-1][i], digits=2),
                *(None if i == HOME else taus[code, g, year] for g in others for year in years),
            ]
        )
    return Exhibit(
        name="occupations",
        title="Occupations, and the composite friction τ in each",
        reference="Table F2" * paper,
        basis=[basis],
        content=Table(
            groups=[("", 2 + paper), *((titled(group), 2) for group in others)],
            columns=["Occupation", *["Broad"] * paper, "φ", *[*map(str, years)] * len(others)],
            rows=rows,
        ),
        note=f"φ is the elasticity of human capital to schooling in {years[-1]}."
        + " * Filled in from other years." * bool(analysis.filled_cells)
        + (
            " Broad is the group of occupations used for the states. The paper's table misnames 48, "
            "swaps the names of 59 and 60, and puts 61 in broad group 19."
        )
        * paper,
    )
