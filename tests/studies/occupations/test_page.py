import re
from collections import Counter
from importlib.resources import files as package_files

import polars as pl
import pytest

from inventorlab.core.storage import load, read_mapping
from inventorlab.reading.settings import ReadingSettings
from inventorlab.report.pages import Page
from inventorlab.report.scorecard import count_claims
from inventorlab.sources.catalog import sources
from inventorlab.sources.clean import write_clean
from inventorlab.studies.occupations.data.states import compare_states
from inventorlab.studies.occupations.exhibits.page import write_page
from inventorlab.studies.occupations.exhibits.states import states_section
from inventorlab.studies.occupations.model.cases import solver_on, sweep
from inventorlab.studies.occupations.model.parameters import PRESETS
from inventorlab.studies.occupations.settings import OccupationsSettings, StateSettings
from inventorlab.studies.occupations.steps import cells, estimates, experiments
from tests.studies.occupations import country


def page_of(folder, settings, origin, seed, **files):
    analysis = folder / "analysis.json"
    experiments.run(files["cell_file"], settings.model, settings.experiments, origin, analysis)
    write_page(analysis=analysis, origin=origin, seed=seed, page=folder / "page.json", **files)
    return load(Page, folder / "page.json")


def page_of_cells(folder, given, **settings):
    clean, settings = folder / "occupation_cells", OccupationsSettings(**settings)
    write_clean(sources()["occupation_cells"], given, ReadingSettings(), {}, clean)
    files = {name: folder / f"{name}.parquet" for name in ("cell_file", "frictions")}
    files |= {name: folder / f"{name}.json" for name in ("moments", "intervals")}
    panel = folder / "panel.parquet"
    cells.from_cell_file(clean, settings.sample, settings.cells, files["cell_file"], panel)
    estimates.run(model=settings.model, origin="real", resamples=10, seed=1, **files)
    return page_of(folder, settings, "real", 1, sources=[clean], **files)


def not_computed(page):
    return {exhibit.name for exhibit in page.exhibits if exhibit.content.kind == "not_computed"}


def words(page):
    return " ".join(section.model_dump_json() for section in page.sections)


def test_real_cells_earn_their_verdicts_whatever_the_users_years_and_parameters(
    cell_path, later_path, tmp_path
):
    (raw := tmp_path / "raw").mkdir()
    for path in (cell_path, later_path):
        (raw / path.name).symlink_to(path)
    page = page_of_cells(tmp_path, raw, model={"parameters": {"uneven_steps": "rescaled"}})

    verdicts = Counter((score.exhibit, score.verdict) for score in page.scores)
    assert verdicts["Table G3", "reproduced"] == 21
    assert verdicts["Table F1, shares", "reproduced"] == 72
    assert verdicts["Table F1, sizes", "needs_data"] == 6
    assert count_claims(page.scores, "result") == {"reproduced": 15, "differs": 2, "needs_data": 1}
    for score in page.scores:
        assert ("swapped" in score.reason) == score.name.startswith("mostly")
        assert ("third party" in score.reason) == ("re-run" in score.exhibit)
        if score.exhibit == "Appendix H.1":  # as its reason claims
            assert round(score.computed * 20) == round(score.published * 20)
    (headline,) = page.headlines
    assert (headline.basis, headline.trust) == ("real", "high")
    assert "41.3% of the growth of market GDP per person in 1960-2023" in headline.own_terms
    assert 0 < headline.growth.low < headline.growth.value < headline.growth.high
    assert "2010-2023 then goes from 14.6% to 8.9%" in words(page)
    assert not_computed(page) == {"intervals", "states", "states_and_index", "state_regressions"}
    assert (
        sum(
            not e.appendix
            for s in page.sections
            if not s.appendix
            for e in s.blocks
            if e in page.exhibits
        )
        <= 7
    )


def test_a_made_up_country_gets_a_page_of_its_own(tmp_path):
    country.cells().write_csv(tmp_path / "cells.csv")
    own = {"courts": {"occupations": ["Law", "Government"], "first": 1991}}
    page = page_of_cells(tmp_path, tmp_path / "cells.csv", experiments=own)
    text = words(page).replace('"name":"white_men"', "")
    assert not re.findall(r"(?i)white|black|women|dollar|\b(?:1960|2010)(?!\d)(?<!\.\d{4})", text)
    assert "Lowlanders and Highlanders aged 25-54 in 1981, 1991, 2001 and 2011" in text
    assert "of all groups, in Law; Government" in text
    (headline,) = page.headlines
    assert headline.change.endswith("1981-2011") and headline.paper_growth_gain is None
    assert "reproduced" not in {score.verdict for score in page.scores}


def test_synthetic_data_fill_every_exhibit_but_make_no_headline(census, tmp_path):
    names = ("cell_file", "frictions", "moments", "intervals", "audit", "extract", "states")
    files = {name: census[name] for name in names} | {"sources": [census["census_1960_2010"]]}
    page = page_of(tmp_path, OccupationsSettings(), "synthetic", census["seed"], **files)
    assert not not_computed(page)
    assert all("synthetic" in exhibit.basis for exhibit in page.exhibits)
    assert {score.verdict for score in page.scores} == {"needs_data", "fitted"}
    (headline,) = page.headlines
    assert (headline.trust, headline.growth, headline.welfare) == ("quoted", None, None)
    assert headline.paper_growth_gain == pytest.approx(0.0070, abs=5e-5)


def test_every_column_of_the_panels_is_defined(census):
    defined = read_mapping(package_files("inventorlab.studies.occupations") / "data/panels.yaml")
    for name, path in (("frictions", census["frictions"]), ("cells", census["panel"])):
        panel, entry = pl.read_parquet(path), defined[name]
        assert list(entry["columns"]) == panel.columns
        assert not panel.select(entry["unit"], entry["time"]).is_duplicated().any()
        keys = panel.select(entry["unit"], "group", "occupation", pl.col("^age$"))
        assert keys.n_unique() == panel[entry["unit"]].n_unique()


@pytest.mark.parametrize(
    ("states", "least", "needs", "listed"),
    [
        (pl.col("statefip"), 1, "index of discrimination", True),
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
    swept = sweep(solver_on(synthetic_cells), PRESETS.get(eta=0.4), "theta", 2)
    assert swept.unsolved == [1.25, 1.5]
    assert swept.values[0] == 1.75
