from pathlib import Path

from inventorlab.studies.tournament.settings import TournamentSettings
from inventorlab.study import Needs, Study

_PAPER = ("census_1930", "inventors", "nber_patents")
_OPTIONAL = ("census_1880", "maintenance_fees", "surname_ethnicity")

STUDY = Study(
    name="tournament",
    position=3,
    needs=Needs(
        required=(_PAPER, ("census_1930", "patentsview")),
        synthetic=(*_PAPER, *_OPTIONAL),
        optional=_OPTIONAL,
        borrowed=("patentsview",),
        public=("census_surnames", "first_names"),
    ),
    settings=TournamentSettings,
    solver="inventorlab.studies.tournament.solver:solve_preset",
    problem="inventorlab.studies.tournament.calibration:problem",
    published_targets=Path(__file__).with_name("published_targets.json"),
    welfare="inventorlab.studies.tournament.experiments:welfare_gain",
    panels={"surnames": "data_interim/panels/tournament/surnames.parquet"},
)
