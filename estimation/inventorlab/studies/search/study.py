from inventorlab.core.study import Needs, Study
from inventorlab.studies.search.settings import SearchSettings

STUDY = Study.packaged(
    name="search",
    position=1,
    needs=Needs(required=(("patentsview",),), synthetic=("patentsview",)),
    settings=SearchSettings,
    welfare="experiments",
    panels={"inventor_years": "data_interim/panels/search/inventor_years.parquet"},
)
