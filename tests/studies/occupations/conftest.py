import polars as pl
import pytest

from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import sources
from inventorlab.sources.census_1960_2010.generator import FIELDS, draw_people, write_index
from inventorlab.sources.census_1960_2010.roy_economy import plant
from inventorlab.sources.clean import write_clean
from inventorlab.sources.ipums.generator import write_extract
from inventorlab.studies.occupations.data.cells import Cells
from inventorlab.studies.occupations.data.loading import read_cells
from inventorlab.studies.occupations.settings import (
    CellSettings,
    OccupationsModel,
    SampleSettings,
    StateSettings,
)
from inventorlab.studies.occupations.steps import cells, estimates, states

SEED = 7


@pytest.fixture(scope="session")
def cell_path(reference_data):
    return reference_data / "raw/occupation_cells/cells_2019.csv"


@pytest.fixture(scope="session")
def later_path(reference_data):
    return reference_data / "samples/occupation_cells/cells_2023.csv"


@pytest.fixture(scope="session")
def real_cells(cell_path):
    return read_cells(cell_path)


@pytest.fixture(scope="session")
def census(tmp_path_factory):
    """A synthetic census, taken from its fixed-width file through the estimates, by file name."""
    root = tmp_path_factory.mktemp("census")
    raw = root / "raw"
    raw.mkdir()
    write_extract(raw, "usa", FIELDS, draw_people(plant(SEED), 600_000, SEED))
    write_index(root / "raw_index", SEED)
    for source, folder in (("census_1960_2010", raw), ("discrimination_index", root / "raw_index")):
        write_clean(sources()[source], folder, ReadingSettings(), {}, root / source)

    tables = ("cell_file", "panel", "blocks", "state_cells", "frictions")
    f = {name: root / f"{name}.parquet" for name in tables}
    f |= {
        name: root / f"{name}.json"
        for name in ("audit", "extract", "moments", "intervals", "states")
    }
    f |= {name: root / name for name in ("census_1960_2010", "discrimination_index")}

    def files(*names):
        return {name: f[name] for name in names}

    model = OccupationsModel()
    cells.from_census(
        settings=SampleSettings(blocks=100),
        design=CellSettings(),
        seed=SEED,
        **files(
            "census_1960_2010", "cell_file", "panel", "blocks", "state_cells", "audit", "extract"
        ),
    )
    estimates.run(
        model=model,
        origin="synthetic",
        resamples=60,
        seed=SEED,
        **files("cell_file", "blocks", "frictions", "moments", "intervals"),
    )
    states.run(
        model=model,
        settings=StateSettings(),
        **files("state_cells", "states", "discrimination_index"),
    )
    return f | {"seed": SEED}


@pytest.fixture(scope="session")
def cell_frame(census):
    return pl.read_parquet(census["cell_file"])


@pytest.fixture(scope="session")
def synthetic_cells(cell_frame):
    return Cells.of(cell_frame)
