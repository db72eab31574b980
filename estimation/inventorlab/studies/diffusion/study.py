from inventorlab.core.study import Needs, Study
from inventorlab.studies.diffusion.settings import DiffusionSettings

PANELS = ("establishment_years", "inventor_years", "inventor_moves", "worker_years", "worker_moves")

STUDY = Study.packaged(
    name="diffusion",
    position=4,
    # SIAB alone asks for a real run, and so stops it with a request for INV-BIO.
    needs=Needs(
        required=(("invbio", "siab"), ("invbio",)), synthetic=("invbio", "siab"), optional=("siab",)
    ),
    settings=DiffusionSettings,
    welfare="transition",
    panels={name: f"data_interim/panels/diffusion/{name}.parquet" for name in PANELS},
)
