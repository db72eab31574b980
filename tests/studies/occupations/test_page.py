from collections import Counter

import polars as pl
import pytest

from inventorlab.core.storage import load
from inventorlab.reading.settings import ReadingSettings
from inventorlab.report.pages import Page
from inventorlab.sources.catalog import sources
from inventorlab.sources.clean import write_clean
from inventorlab.studies.occupations.data.states import compare_states
from inventorlab.studies.occupations.exhibits.implications import states_section
from inventorlab.studies.occupations.exhibits.page import write_page
from inventorlab.studies.occupations.model.experiments import sweep
from inventorlab.studies.occupations.model.parameters import PRESETS
from inventorlab.studies.occupations.settings import OccupationsModel, StateSettings
from inventorlab.studies.occupations.steps import cells, estimates, experiments


def page_of(folder, model, origin, seed, **files):
    experiments.run(files["cell_file"], model, folder / "analysis.json")
    write_page(
        analysis=folder / "analysis.json",
        origin=origin,
        seed=seed,
        page=folder / "page.json",
        **files,
    )
    return load(Page, folder / "page.json")


def not_computed(page):
    return {exhibit.name for exhibit in page.exhibits if exhibit.content.kind == "not_computed"}


def test_real_cells_earn_their_verdicts_whatever_the_users_parameters(cell_path, tmp_path):
    clean, model = tmp_path / "occupation_cells", OccupationsModel(parameters={"delta": 0.5})
    write_clean(sources()["occupation_cells"], cell_path, ReadingSettings(), {}, clean)
    files = {name: tmp_path / f"{name}.parquet" for name in ("cell_file", "frictions")}
    files |= {name: tmp_path / f"{name}.json" for name in ("moments", "intervals")}
    cells.from_cell_file(clean, files["cell_file"], tmp_path / "panel.parquet")
    estimates.run(model=model, origin="real", resamples=10, seed=1, **files)
    page = page_of(tmp_path, model, "real", 1, sources=[clean], **files)

    verdicts = Counter((score.exhibit, score.verdict) for score in page.scores)
    assert verdicts["Table G3", "reproduced"] == 21
    assert verdicts["Table F1, shares", "reproduced"] == 72
    assert verdicts["Table F1, sizes", "needs_data"] == 6
    for score in page.scores:
        if score.exhibit == "Appendix H.1":  # as its reason claims
            assert round(score.computed * 20) == round(score.published * 20)
    assert "28% of growth" in page.headline.caveat
    assert not_computed(page) == {"intervals", "states", "states_and_index", "state_regressions"}


def test_synthetic_data_fill_every_exhibit_and_reproduce_nothing(census, tmp_path):
    names = ("cell_file", "frictions", "moments", "intervals", "audit", "blocks", "states")
    files = {name: census[name] for name in names} | {"sources": [census["census_1960_2010"]]}
    page = page_of(tmp_path, OccupationsModel(), "synthetic", census["seed"], **files)
    assert not not_computed(page)
    assert all("synthetic" in exhibit.basis for exhibit in page.exhibits)
    assert {score.verdict for score in page.scores} == {"needs_data", "fitted"}
    assert page.headline.growth_gain > 5 * page.headline.growth_gain_se > 0


@pytest.mark.parametrize(
    ("states", "least", "needs", "listed"),
    [
        (pl.col("statefip"), 1, "discrimination_index", True),
        (pl.col("statefip"), 10**6, "min_black_men", False),
        (pl.lit(None, pl.Int64), 1, "STATEFIP", False),
    ],
)
def test_the_states_say_what_they_lack(census, states, least, needs, listed):
    tallies = pl.read_parquet(census["state_cells"]).with_columns(statefip=states)
    compared = compare_states(PRESETS.get(), tallies, None, StateSettings(min_black_men=least))
    _, figure, _, listing = states_section(compared, "real").blocks
    assert needs in figure.content.reason
    assert (listing.content.kind == "table") == listed


def test_a_sweep_reports_the_values_at_which_there_is_no_model(synthetic_cells):
    swept = sweep(PRESETS.get(eta=0.4), synthetic_cells, "theta", 2)
    assert swept.unsolved == [1.25, 1.5]
    assert swept.values[0] == 1.75
