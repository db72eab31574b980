from inventorlab.core.study import Needs, Study
from inventorlab.studies.tournament.settings import TournamentSettings

_PAPER = ("census_1930", "inventors", "nber_patents")
_OPTIONAL = ("census_1880", "maintenance_fees", "surname_ethnicity")

STUDY = Study.packaged(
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
    welfare="counterfactuals",
    panels={"surnames": "data_interim/panels/tournament/surnames.parquet"},
)
