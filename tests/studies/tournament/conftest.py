from functools import cache

import pytest

from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import sources
from inventorlab.sources.clean import write_clean
from inventorlab.sources.inventors.generator import write_sources
from inventorlab.studies.tournament.settings import SampleSettings
from inventorlab.studies.tournament.steps import panel
from inventorlab.studies.tournament.study import STUDY


@pytest.fixture(scope="session")
def synthetic(tmp_path_factory):
    """By seed: a folder with tiny raw and clean sources, `panel.parquet` and `linkage.json`."""

    @cache
    def make(seed):
        folder, names = tmp_path_factory.mktemp("tournament"), STUDY.needs.synthetic
        raw = {name: folder / f"raw_{name}" for name in names}
        write_sources("tiny", seed, **raw)
        for name in names:
            write_clean(sources()[name], raw[name], ReadingSettings(), {}, folder / name)
        clean = {name: folder / name for name in names}
        panel.run(SampleSettings(), folder / "panel.parquet", folder / "linkage.json", **clean)
        return folder

    return make
