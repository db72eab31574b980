"""Which census samples the cells rest on, and how they differ from what the study expects."""

import polars as pl

from inventorlab.reading.attrition import RowCounts
from inventorlab.sources.census_1960_2010.samples import EXPECTED, acs_years, sample_name
from inventorlab.studies.occupations.data.sample import UNKNOWN_OCCUPATION
from inventorlab.studies.occupations.data.scheme import Scheme
from inventorlab.studies.occupations.steps.results import Extract

_MOST_UNKNOWN = 0.05


def describe_extract(
    people: pl.LazyFrame, scheme: Scheme, counts: RowCounts, sizes: dict[int, int]
) -> Extract:
    adults = pl.col("perwt") * pl.col("age").is_between(25, 54)
    held = people.group_by("year", "sample").agg(adults.sum()).sort("year", "sample")
    found = held.collect(engine="streaming").with_columns(period=scheme.period)
    used, doubts = found.drop_nulls("period"), []

    if unused := found.filter(pl.col("period").is_null())["year"].unique().sort().to_list():
        doubts.append(
            f"The extract's people of {', '.join(map(str, unused))} are in no period, and are left "
            "out. The setting `occupations.sample.periods` says which survey years are pooled."
        )
    named = used.drop_nulls("sample").group_by("period", maintain_order=True).agg("sample")
    for period, codes in named.iter_rows():
        has = f"For {period} the extract has {' and '.join(map(sample_name, codes))}"
        if period in EXPECTED and (len(codes) > 1 or codes[0] not in EXPECTED[period]):
            doubts.append(
                f"{has}, where the paper has {sample_name(EXPECTED[period][0])}, so results will "
                "differ from the paper's."
            )
        elif period not in EXPECTED and period > 2000 and not all(map(acs_years, codes)):
            doubts.append(f"{has}, where the study expects only the American Community Survey.")
    for year, total in used.group_by("year", maintain_order=True).agg(pl.sum("perwt")).iter_rows():
        if total > 1.5 * _adults(year):
            doubts.append(
                f"The weights of {year} add up to {total / 1e6:.0f} million people aged 25-54, far "
                "more than there were. The extract may hold overlapping samples; keep one for each "
                "year, or add the variable SAMPLE."
            )
    if (unknown := counts.dropped.get(UNKNOWN_OCCUPATION, 0)) > _MOST_UNKNOWN * counts.rows:
        doubts.append(
            f"{unknown:,} workers are left out because the crosswalk lacks their code of "
            f"{scheme.crosswalk.variable.upper()}, against {counts.rows:,} people who are kept."
        )
    return Extract(
        periods=scheme.periods,
        samples=[sample_name(code) for code in used["sample"].drop_nulls().unique().sort()],
        groups=scheme.groups,
        sizes=sizes,
        doubts=doubts,
    )


def _adults(year: int) -> float:
    """Roughly how many Americans were aged 25-54."""
    return min(130e6, 68e6 + 1.3e6 * (year - 1960))
