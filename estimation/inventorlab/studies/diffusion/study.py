from inventorlab.core.study import Needs, Study
from inventorlab.studies.diffusion.settings import DiffusionSettings

PANELS = ("establishment_years", "inventor_years", "inventor_moves", "worker_years", "worker_moves")

STUDY = Study.packaged(
    name="diffusion",
    position=4,
    needs=Needs(
        required=(("invbio",), ("patentsview",), ("siab",)),
        synthetic=("invbio", "siab"),
        optional=("siab",),
        borrowed=("patentsview",),
        companions={"patentsview": ("firms",)},
    ),
    settings=DiffusionSettings,
    welfare="transition",
    panels={name: f"data_interim/panels/diffusion/{name}.parquet" for name in PANELS},
)
