from importlib.resources import files

import pytest
import yaml
from pytest import approx

from inventorlab.econometrics.regression import fit
from inventorlab.econometrics.specification import Specification
from inventorlab.studies.search.data import panels
from inventorlab.studies.search.data.event_paths import event_paths
from inventorlab.studies.search.settings import EstimateSettings
from inventorlab.studies.search.study import STUDY
from tests.studies.search.samples import patents, sample_of, simulated

ROWS = [
    ("ann", 2000, 1, "zeta"),
    ("ann", 2000, 2, "zeta"),
    ("ann", 2003, 1, "acme"),
    ("bob", 2000, 1, "zeta"),
    ("cy", 2000, 1, "zeta"),
    ("cy", 2000, 2, "zeta"),
    ("cy", 2000, 3, "zeta"),
    ("cy", 2000, 4, "zeta"),
    ("cy", 2000, 5, "acme"),
]


def test_the_definitions_list_exactly_each_panels_columns():
    years = panels.inventor_years(simulated(300, seed=1).with_columns(citations=2))
    built = {
        "inventor_years": years,
        "whole_careers": panels.whole_careers(years).collect(),
        "move_events": panels.move_events(years, 5).collect(),
    }
    defined = yaml.safe_load((files("inventorlab.studies.search.data") / "panels.yaml").read_text())
    assert list(defined) == list(STUDY.panels) == list(built)
    for name, frame in built.items():
        assert set(defined[name]["columns"]) == set(frame.columns)
        assert not frame.select(defined[name]["unit"], defined[name]["time"]).is_duplicated().any()


def test_panels_keep_the_sources_ids_and_leave_the_inventor_out_of_firm_averages():
    years = panels.inventor_years(patents(ROWS))
    assert years["inventor_id", "employer_id", "previous_employer_id", "firm_patents"].rows() == [
        ("ann", "zeta", None, 2.5),
        ("ann", "acme", "zeta", None),
        ("bob", "zeta", None, 3.0),
        ("cy", "zeta", None, 1.5),
    ]


def test_whole_careers_have_the_years_without_a_patent():
    whole = panels.whole_careers(panels.inventor_years(patents(ROWS))).collect()
    assert whole["inventor_id"].to_list() == ["ann"] * 4 + ["bob", "cy"]
    columns = "year", "patents", "patents_before", "employer_id", "moved", "has_moved", "experience"
    assert whole[columns].rows()[:4] == [
        (2000, 2, 0, "zeta", False, False, 0),
        (2001, 0, 2, "zeta", False, False, 1),
        (2002, 0, 2, "zeta", False, False, 2),
        (2003, 1, 2, "acme", True, True, 3),
    ]
    assert whole["first_move_year"].to_list() == [2003] * 4 + [None, None]


def test_a_year_without_colleagues_is_left_out_of_the_firms_path():
    """Two movers: one joins a colleague with three patents, and one patents alone."""
    rows = [(who, 2000, 1, "old") for who in ("a", "b", "c")]
    rows += [("a", 2001, 1, "big"), ("b", 2001, 1, "solo"), ("c", 2001, 1, "old")]
    rows += [("d", 2001, month, "big") for month in (1, 2, 3)] + [("e", 2001, 1, "old")]
    years = panels.inventor_years(patents(rows))
    path = event_paths(years, "paper", EstimateSettings(resamples=10), seed=1)
    assert path.filter(outcome="firm_patents", lag=0)["movers", "placebos"].row(0) == (3, 1)


@pytest.mark.parametrize(
    ("panel", "expected"), [("inventor_years", (-0.10, 0.18)), ("whole_careers", (0.49, 0.09))]
)
def test_the_years_without_a_patent_turn_the_sign_of_a_move(reference_data, panel, expected):
    years = panels.inventor_years(sample_of(reference_data / "raw/patentsview")[0])
    frame = years.lazy() if panel == "inventor_years" else panels.whole_careers(years)
    specification = Specification(
        outcome="patents", regressors="has_moved", effects=["inventor", "year"], clusters="inventor"
    )
    found = fit(frame, specification).coefficients["has_moved"]
    assert (found.value, found.se) == approx(expected, abs=0.005)
