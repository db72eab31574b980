import logging
from pathlib import Path

import polars as pl

from inventorlab.core.storage import load, save
from inventorlab.errors import InputError
from inventorlab.reading.attrition import Audit
from inventorlab.sources.census_1960_2010.coverage import limits
from inventorlab.sources.census_1960_2010.earnings import PCE
from inventorlab.studies.occupations.data import sample
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.data.crosswalk import BROAD
from inventorlab.studies.occupations.data.extract import describe_extract
from inventorlab.studies.occupations.data.loading import warn_of_lost_cells
from inventorlab.studies.occupations.data.panels import cell_panel
from inventorlab.studies.occupations.data.scheme import PAPER_GROUPS, Scheme
from inventorlab.studies.occupations.settings import CellSettings, SampleSettings

STATE_YEARS = (1980, 1990)

logger = logging.getLogger("inventorlab")


def from_census(
    census_1960_2010: Path,
    settings: SampleSettings,
    design: CellSettings,
    seed: int,
    cell_file: Path,
    panel: Path,
    blocks: Path,
    state_cells: Path,
    audit: Path,
    extract: Path,
    crosswalk: Path | None = None,
    cells_too: bool = False,
) -> None:
    """`crosswalk` is the file that the settings name. `cells_too` says that there is a cell file."""
    people = pl.scan_parquet(census_1960_2010 / "people.parquet", glob=False)
    if crosswalk:
        settings = settings.model_copy(update={"crosswalk": crosswalk})
    scheme = Scheme.of(people, settings, design)
    kept = sample.select_sample(people, scheme, settings.blocks, seed)
    save(Audit(tables={"people": kept.counts}), audit)

    tallies = sample.tally(kept.frame, ["year", "block", "age", "group"], settings)
    tallies.write_parquet(blocks)
    _check_groups(tallies, scheme, people)
    sizes = tallies.group_by("year").agg(pl.col("records").sum().round().cast(pl.Int64))
    described = describe_extract(people, scheme, kept.counts, dict(sizes.sort("year").iter_rows()))
    save(described, extract)
    for doubt in described.doubts:
        logger.warning(doubt)

    other = "To use occupation_cells in place of the microdata, set occupations.prefer_cell_file."
    try:
        _write(sample.cell_file(tallies, scheme), design, cell_file, panel)
    except InputError as error:
        raise InputError(f"{error} {other}" if cells_too else str(error)) from None
    if cells_too:
        logger.warning("The cells are made from census_1960_2010. %s", other)
    _by_state(people, settings, tallies).write_parquet(state_cells)


def from_cell_file(
    occupation_cells: Path,
    settings: SampleSettings,
    design: CellSettings,
    cell_file: Path,
    panel: Path,
) -> None:
    warn_of_lost_cells(
        "occupation_cells", load(Audit, occupation_cells / "audit.json").tables["cells"]
    )
    usual = SampleSettings(blocks=settings.blocks)
    if unused := [name for name, value in settings if value != getattr(usual, name)]:
        logger.warning(
            "occupations.sample.%s applies to microdata, and has no effect on a cell file.",
            unused[0],
        )
    _write(
        pl.read_parquet(occupation_cells / "cells.parquet", glob=False), design, cell_file, panel
    )


def _write(cells: pl.DataFrame, settings: CellSettings, cell_file: Path, panel: Path) -> None:
    checked = Cells.of(cells, settings)
    checked.design.stated_in(cells).write_parquet(cell_file)
    cell_panel(checked).write_parquet(panel)


def _check_groups(tallies: pl.DataFrame, scheme: Scheme, people: pl.LazyFrame) -> None:
    for code, name in enumerate(scheme.groups, start=1):
        if code not in tallies["group"]:
            selection = "".join(f" The extract has {limit}." for limit in limits(people)[:1])
            raise InputError(
                f"No one in census_1960_2010 is in the group '{name}'.{selection} Check its codes in "
                "occupations.sample.groups, and that no earlier group takes the same people."
            )


def _by_state(people: pl.LazyFrame, settings: SampleSettings, like: pl.DataFrame) -> pl.DataFrame:
    """The states are compared on the paper's groups and years, whatever the settings choose."""
    periods = {year: [year] for year in STATE_YEARS}
    men = people.filter(
        pl.col("year").is_in(STATE_YEARS), pl.col("sex") == 1, pl.col("statefip").is_not_null()
    )
    if men.head(1).collect().is_empty():
        return like.clear().rename({"year": "statefip"}).drop("block", "age")
    paper = Scheme(periods, PCE, PAPER_GROUPS, BROAD)
    return sample.tally(
        sample.select_sample(men, paper, 1, 0).frame, ["statefip", "group"], settings
    )
