from pathlib import Path

from inventorlab.studies.learning.settings import LearningSettings
from inventorlab.study import Needs, Study

STUDY = Study(
    name="learning",
    position=5,
    needs=Needs(required=(("census_1960_2010",),), synthetic=("census_1960_2010",)),
    settings=LearningSettings,
    solver="inventorlab.studies.learning.solver:solve_preset",
    problem="inventorlab.studies.learning.calibration:problem",
    published_targets=Path(__file__).with_name("published_targets.json"),
    welfare="inventorlab.studies.learning.solver:welfare_gain",
    panels={"earners": "data_interim/panels/learning/earners.parquet"},
)
