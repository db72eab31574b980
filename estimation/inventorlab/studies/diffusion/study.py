from pathlib import Path

from inventorlab.studies.diffusion.settings import DiffusionSettings
from inventorlab.study import Needs, Study

PANELS = ("establishment_years", "inventor_years", "inventor_moves", "worker_years", "worker_moves")

STUDY = Study(
    name="diffusion",
    position=4,
    # SIAB alone asks for a real run, and so stops it with a request for INV-BIO.
    needs=Needs(
        required=(("invbio", "siab"), ("invbio",)), synthetic=("invbio", "siab"), optional=("siab",)
    ),
    settings=DiffusionSettings,
    solver="inventorlab.studies.diffusion.model.solver:solve_preset",
    problem="inventorlab.studies.diffusion.calibration:problem",
    published_targets=Path(__file__).with_name("published_targets.json"),
    welfare="inventorlab.studies.diffusion.model.transition:welfare_gain",
    panels={name: f"data_interim/panels/diffusion/{name}.parquet" for name in PANELS},
)
