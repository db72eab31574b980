from inventorlab.studies.occupations.settings import OccupationsSettings
from inventorlab.study import Needs, Study

STUDY = Study(
    name="occupations",
    position=2,
    needs=Needs(
        required=(("census_1960_2010",), ("occupation_cells",)),
        synthetic=("census_1960_2010", "discrimination_index"),
        optional=("occupation_cells", "discrimination_index"),
    ),
    settings=OccupationsSettings,
    solver="inventorlab.studies.occupations.solver:solve_preset",
    welfare="inventorlab.studies.occupations.solver:welfare_gain",
    solver_files={"cells": "data_interim/panels/occupations/cell_file.parquet"},
    panels={
        "frictions": "data_interim/estimates/occupations/frictions.parquet",
        "cells": "data_interim/panels/occupations/cells.parquet",
    },
)
