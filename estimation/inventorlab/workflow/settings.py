"""The one validated configuration: general settings, and a section for each study."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, Self, get_origin

from pydantic import BaseModel, Field, create_model, field_validator, model_validator

from inventorlab.calibration.settings import Targets
from inventorlab.core.merging import merge
from inventorlab.core.registry import studies as installed_studies
from inventorlab.core.scale import Scale
from inventorlab.core.storage import FORMAT_VERSION, FormatVersion
from inventorlab.core.validation import Record, require_known, validate
from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import sources
from inventorlab.sources.survey import NamedFiles
from inventorlab.workbench.checks import check
from inventorlab.workbench.settings import Workbench


class Settings(Record):
    format_version: FormatVersion = FORMAT_VERSION
    """The version of this settings format."""
    studies: tuple[str, ...] = Field(default_factory=lambda: tuple(installed_studies()))
    """The studies in the default target and the report."""
    data_raw: Path = Path("data_raw")
    """The folder of your source files. Nothing is written there."""
    files: dict[str, NamedFiles] = {}
    """A source's folder or files, or its files by table, where they are not under `data_raw`."""
    scale: Scale = "demo"
    """The size of synthetic data: `tiny` (which also coarsens models), `demo`, `tenth` or `paper`."""
    seed: int = Field(default=1, ge=0, lt=2**63)
    """Seeds every generator, simulation and resample."""
    targets: Targets = "data"
    """What models are calibrated to: `data` (the computed moment files) or `published`."""
    reading: dict[str, ReadingSettings] = {}
    """Options for reading, by source name."""
    workbench: Workbench = Workbench()

    @model_validator(mode="after")
    def _workbench_fits_the_studies(self) -> Self:
        check(self)
        return self

    @field_validator("studies", mode="before")
    @classmethod
    def _split(cls, names: Any) -> Any:
        return names.replace(",", " ").split() if isinstance(names, str) else names

    @field_validator("studies")
    @classmethod
    def _known_studies(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        require_known("study", names, installed_studies())
        return tuple(name for name in installed_studies() if name in names)

    @field_validator("data_raw", mode="before")
    @classmethod
    def _existing_folder(cls, value: Any) -> Path:
        # A mistyped folder would otherwise turn a real run into a synthetic one.
        folder = Path(str(value)).expanduser()
        if folder != Path("data_raw") and not folder.is_dir():
            raise ValueError(f"there is no folder {folder.absolute()}. Correct the path.")
        return folder

    @field_validator("reading", "files")
    @classmethod
    def _known_sources(cls, options: dict[str, Any]) -> dict[str, Any]:
        require_known("source", options, sources())
        return options


@cache
def _with_study_sections() -> type[Settings]:
    sections: dict[str, Any] = {
        name: (study.settings, Field(default_factory=study.settings))
        for name, study in installed_studies().items()
    }
    return create_model("Settings", __base__=Settings, **sections)


def load_settings(config: Mapping[str, Any]) -> Settings:
    """Validate what Snakemake merged from the config files and `--config`."""
    quick = {name: study.settings.tiny for name, study in installed_studies().items()}
    defaults = quick if config.get("scale") == "tiny" else {}
    kind = _with_study_sections()
    return validate(kind, merge(defaults, _without_empty_sections(kind, config)), "Settings")


def _without_empty_sections(kind: type[BaseModel], config: Mapping[str, Any]) -> dict[str, Any]:
    """A heading whose lines are all commented out reads as null, and means the defaults."""
    kept = {}
    for name, value in config.items():
        inner: Any = kind.model_fields[name].annotation if name in kind.model_fields else None
        is_record = isinstance(inner, type) and issubclass(inner, BaseModel)
        if is_record and isinstance(value, dict):
            kept[name] = _without_empty_sections(inner, value)
        elif value is not None or not (is_record or get_origin(inner) is dict):
            kept[name] = value
    return kept
