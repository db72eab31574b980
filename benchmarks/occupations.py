"""A row of Table G3, and reading fixed width against ipumspy: `python -m benchmarks.occupations`."""

import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl
from ipumspy import readers

from benchmarks.timing import cpu_seconds, show
from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import sources
from inventorlab.sources.census_1960_2010.generator import FIELDS, draw_people
from inventorlab.sources.census_1960_2010.roy_economy import plant
from inventorlab.sources.clean import read_source, write_clean
from inventorlab.sources.ipums.generator import write_extract
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.model.cases import case
from inventorlab.studies.occupations.model.parameters import PRESETS
from inventorlab.studies.occupations.settings import CellSettings, SampleSettings
from inventorlab.studies.occupations.steps.cells import from_census

RECORDS = 500_000


def reading(folder: Path) -> None:
    """Both read every variable of the same gzipped file into memory."""

    def ours() -> pl.DataFrame:
        with read_source(sources()["ipums"], folder, ReadingSettings()) as tables:
            return tables["people"].frame.collect()

    def theirs() -> object:
        with warnings.catch_warnings(action="ignore"):
            codebook = readers.read_ipums_ddi(folder / "usa.xml")
            return readers.read_microdata(codebook, folder / "usa.dat.gz")

    fast, slow = cpu_seconds(ours, repeats=3), cpu_seconds(theirs, repeats=1, warm_up=False)
    show(f"Fixed width, {RECORDS:,} records of {len(FIELDS)} variables", fast, "s")
    show("  ipumspy", slow, "s")
    show("  ipumspy over inventorlab", slow / fast, "times", "10 or more")


def write_census(folder: Path) -> None:
    write_extract(folder, "usa", FIELDS, draw_people(plant(1), RECORDS, 1))


def cell_file(folder: Path) -> pl.DataFrame:
    write_clean(sources()["census_1960_2010"], folder, ReadingSettings(), {}, folder / "clean")
    outputs = ("cell_file", "panel", "blocks", "state_cells", "audit", "extract")
    from_census(
        folder / "clean",
        SampleSettings(),
        CellSettings(),
        1,
        **{name: folder / name for name in outputs},
    )
    return pl.read_parquet(folder / "cell_file")


def table_g3(folder: Path) -> None:
    """Estimation and four equilibrium paths. The time does not depend on whose cells they are."""
    frame = cell_file(folder)
    seconds = cpu_seconds(lambda: case(PRESETS.get(), Cells.of(frame)))
    show("One row of Table G3, from the cells", seconds, "s", "about 0.2")


def main() -> None:
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_census(folder)
        reading(folder)
        table_g3(folder)


if __name__ == "__main__":
    main()
