"""The sample and its occupations: Tables F1 and F2."""

import polars as pl

from inventorlab.report.exhibits import Basis, Cell, Exhibit, Number, Table
from inventorlab.report.pages import Section
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.sources.census_1960_2010.occupation_codes import HOME, OCCUPATIONS
from inventorlab.studies.occupations.data.cells import AGES, Cells
from inventorlab.studies.occupations.exhibits.labels import GROUP_LABELS
from inventorlab.studies.occupations.steps.results import Analysis


def sample_sizes(blocks: pl.LazyFrame) -> dict[int, int]:
    sizes = blocks.group_by("year").agg(pl.col("records").sum().round().cast(pl.Int64))
    return dict(sizes.sort("year").collect().iter_rows())


def sample_section(
    cells: Cells, sizes: dict[int, int], rows_dropped: Exhibit, basis: Basis
) -> Section:
    if not sizes:
        source = (
            "The data are a file of cells, in the authors' layout. Without microdata there are no "
            "sample sizes, standard errors or results by state."
        )
    elif basis == "synthetic":
        source = (
            f"The sample holds {sum(sizes.values()):,} people. They are simulated, with planted "
            "frictions: nothing here replicates the paper."
        )
    else:
        source = f"The sample holds {sum(sizes.values()):,} people from IPUMS USA."
    rows: list[list[Cell]] = [["Sample size", *(sizes[year] for year in YEARS)]] if sizes else []
    for g, group in enumerate(GROUP_LABELS.values()):
        for a, age in enumerate(AGES):
            shares = (Number(value=share, digits=3) for share in cells.q[:, a, g, 0])
            rows.append([f"{group}, {age}", *shares])
    return Section(
        rules=["read_source", "occupations_sample"],
        title="Sample",
        blocks=[
            "A cell is a census year, a group, an age band and one of 66 occupations or the home "
            "sector. It covers white and black civilians aged 25-54 who are not looking for work. "
            "Those who work 15-29 hours a week count half at home. Earnings are those of full-time, "
            f"full-year workers, deflated by the price index of consumption. {source}",
            rows_dropped,
            Exhibit(
                name="sample",
                title="Shares of the population by group and age",
                reference="Table F1",
                basis=[basis],
                content=Table(columns=["", *map(str, YEARS)], rows=rows),
                note="Shares are weighted. 2010 stands for the pooled 2010-2012 ACS.",
            ),
        ],
    )


def occupations_section(analysis: Analysis, frictions: pl.DataFrame, basis: Basis) -> Section:
    ends = frictions.filter(pl.col("year").is_in([YEARS[0], YEARS[-1]]))
    ends = ends.sort("occupation_code", "black", "female", "year")
    rows: list[list[Cell]] = []
    for i, occupation in enumerate(OCCUPATIONS):
        own = ends.filter(occupation_code=i).select("tau", "filled").iter_rows()
        taus = [Number(value=tau, digits=1, mark="*" * filled) for tau, filled in own]
        phi = Number(value=analysis.prices["phi"][-1][i], digits=2)
        rows.append(
            [f"{i}. {occupation.name}", occupation.broad, phi, *([None] * 6 if i == HOME else taus)]
        )
    return Section(
        rules=["occupations_estimates"],
        title="The occupations",
        blocks=[
            Exhibit(
                name="occupations",
                title="Occupations, and the composite friction τ in each",
                reference="Table F2",
                basis=[basis],
                content=Table(
                    groups=[("", 3), *((group, 2) for group in list(GROUP_LABELS.values())[1:])],
                    columns=["Occupation", "Broad", "φ", *["1960", "2010"] * 3],
                    rows=rows,
                ),
                note="Broad is the group of occupations used for the states, and φ the elasticity of "
                "human capital to schooling in 2010. * Filled in from other years. The paper's table "
                "misnames 48, swaps the names of 59 and 60, and puts 61 in broad group 19.",
            )
        ],
    )
