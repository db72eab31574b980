from inventorlab.core.study import Needs, Study
from inventorlab.studies.occupations.settings import OccupationsSettings

STUDY = Study.packaged(
    name="occupations",
    position=2,
    needs=Needs(
        required=(("census_1960_2010",), ("occupation_cells",)),
        synthetic=("census_1960_2010", "discrimination_index"),
        companions={"census_1960_2010": ("discrimination_index",)},
    ),
    settings=OccupationsSettings,
    welfare="solver",
    solver_files={"cells": "data_interim/panels/occupations/cell_file.parquet"},
    panels={
        "frictions": "data_interim/estimates/occupations/frictions.parquet",
        "cells": "data_interim/panels/occupations/cells.parquet",
    },
)
