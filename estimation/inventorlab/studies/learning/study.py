from inventorlab.core.study import Needs, Study
from inventorlab.studies.learning.settings import LearningSettings

STUDY = Study.packaged(
    name="learning",
    position=5,
    needs=Needs(required=(("census_1960_2010",),), synthetic=("census_1960_2010",)),
    settings=LearningSettings,
    welfare="solver",
    panels={"earners": "data_interim/panels/learning/earners.parquet"},
)
