"""From an empty folder, through `fetch`, to a report on fetched files."""

import hashlib
import io
import os

import polars as pl
import pytest

from inventorlab.core.registry import studies
from inventorlab.fetching import ipums
from tests.fetching.stand_ins import AUTHORS, KEY, NBER, zipped
from tests.support import Project, inventorlab, read

pytestmark = [pytest.mark.slow, pytest.mark.workflow]


def stock(services, folder):
    """The generators' files, as each service would hold them."""
    maker = Project(folder)
    cells = "data_interim/panels/occupations/cell_file.parquet"
    maker.run("synthetic", cells, studies="search occupations tournament")
    made = folder / "data_interim/synthetic"
    services.zenodo = {path.name: path.read_bytes() for path in made.glob("patentsview/*.zip")}
    services.files[NBER] = (made / "nber_patents/pat76_06_assg.dta.zip").read_bytes()
    services.invpat = "invpat.csv.gz", (made / "inventors/invpat.csv.gz").read_bytes()
    extract = (next(made.glob(f"census_1930/*.{suffix}")) for suffix in ("dat.gz", "xml"))
    services.samples["us1930b"] = [path.read_bytes() for path in extract]

    archive = {
        "Talent/chad_output_file_2019_01_24.csv": pl.read_parquet(folder / cells).write_csv()
    }
    people = read("census_1960_2010", made / "census_1960_2010")[0]["people"]
    people = people.filter(pl.col("race") <= 2, pl.col("age").is_between(25, 54))
    for (year,), census in people.group_by(
        pl.col("year").clip(upper_bound=2010).replace(2010, 2012)
    ):
        census.to_pandas().dropna(axis=1, how="all").to_stata(
            file := io.BytesIO(), write_index=False
        )
        archive[f"Talent/{year}_extract_composite_main.dta"] = file.getvalue()
    services.files[AUTHORS] = zipped(archive)


def test_all_five_studies_read_fetched_files(services, tmp_path, project, tmp_path_factory):
    stock(services, tmp_path_factory.mktemp("stock"))
    project.env = os.environ | {ipums.KEY: KEY}
    done = inventorlab("fetch", "all", "--from", services.url, cwd=tmp_path, env=project.env)
    assert done.returncode == 0, done.stderr

    asked = len(services.seen)
    done = project.attempt("report")
    assert done.returncode == 0, done.stderr
    assert len(services.seen) == asked
    assert len(done.stderr.splitlines()) < 60
    assert not (tmp_path / "data_interim/synthetic").exists()
    for study in studies():
        assert project.json(f"data_interim/moments/{study}.json")["provenance"] == "real"
    assert "white and black" in (tmp_path / "reports/learning.html").read_text()

    readme = (tmp_path / "reports/README.md").read_text()
    assert hashlib.sha256(services.files[NBER]).hexdigest() in readme
    for service in ("Zenodo", "NBER", "Harvard Dataverse", "Stanford", "IPUMS"):
        assert f"| {service} |" in readme
    written = (path for path in tmp_path.rglob("*") if path.is_file())
    assert not any(KEY.encode() in path.read_bytes() for path in written)
