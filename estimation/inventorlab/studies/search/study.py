from pathlib import Path

from inventorlab.studies.search.settings import SearchSettings
from inventorlab.study import Needs, Study

STUDY = Study(
    name="search",
    position=1,
    needs=Needs(required=(("patentsview",),), synthetic=("patentsview",)),
    settings=SearchSettings,
    solver="inventorlab.studies.search.solver:solve_preset",
    problem="inventorlab.studies.search.calibration:problem",
    published_targets=Path(__file__).with_name("published_targets.json"),
    welfare="inventorlab.studies.search.experiments:welfare_gain",
    panels={"inventor_years": "data_interim/panels/search/inventor_years.parquet"},
)
