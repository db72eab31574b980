from inventorlab.core.study import Needs, Study
from inventorlab.studies.search.settings import SearchSettings

STUDY = Study.packaged(
    name="search",
    position=1,
    needs=Needs(required=(("patentsview",),), synthetic=("patentsview",)),
    settings=SearchSettings,
    welfare="policies",
    panels={
        name: f"data_interim/panels/search/{name}.parquet"
        for name in ("inventor_years", "whole_careers", "move_events")
    },
)
