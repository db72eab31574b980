"""The plan of a run: which data each study uses, and where each stage keeps its files."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from inventorlab.calibration.settings import CalibrationPlan, CalibrationSettings
from inventorlab.core.registry import studies
from inventorlab.core.study import Needs, Origin
from inventorlab.errors import InputError
from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import Found, sources
from inventorlab.workflow.fingerprint import checksum
from inventorlab.workflow.settings import Settings, load_settings


@dataclass(frozen=True)
class DataChoice:
    origin: Origin
    sources: dict[str, Origin]
    missing: tuple[str, ...] = ()
    """What a real run still lacks."""


def choose_data(needs: Needs, wish: str, found: Mapping[str, Found]) -> DataChoice:
    """Real data when a required set is complete, synthetic when no part of any is there."""
    public: dict[str, Origin] = {name: "real" for name in needs.public if found[name].complete}
    own = {name for option in needs.required for name in option} - set(needs.borrowed)
    complete = [opt for opt in needs.required if all(found[name].complete for name in opt)]
    begun = bool(complete) or any(found[name].begun for name in own)
    if wish == "synthetic" or (wish == "auto" and not begun):
        made: dict[str, Origin] = dict.fromkeys(needs.synthetic, "synthetic")
        return DataChoice("synthetic", made | public)
    nearest = min(
        complete or needs.required,
        key=lambda option: sum(not found[name].begun for name in option),
    )
    used = [*nearest, *(name for name in needs.optional if found[name].begun)]
    missing = tuple(gap for name in used for gap in found[name].missing)
    real: dict[str, Origin] = dict.fromkeys(used, "real")
    return DataChoice("real", real | public, missing)


class Plan:
    def __init__(self, config: Mapping[str, Any]) -> None:
        self.settings: Settings = load_settings(config)

    @cached_property
    def found(self) -> dict[str, Found]:
        root = self.settings.data_raw
        return {name: source.find(root / name) for name, source in sources().items()}

    @cached_property
    def data(self) -> dict[str, DataChoice]:
        return {
            name: choose_data(study.needs, self.section(name).data, self.found)
            for name, study in studies().items()
        }

    def check(self) -> None:
        """Stop before any job if a study lacks part of its data, or its targets."""
        for study in self.settings.studies:
            if missing := self.data[study].missing:
                raise InputError(
                    f"The {study} study cannot run on real data. Missing:\n  "
                    + "\n  ".join(missing)
                    + "\n`inventorlab sources` says where to get them. To go without, add "
                    f"`--config '{study}={{data: synthetic}}'`."
                )
            path = self._targets(study) if studies()[study].problem else None
            if isinstance(path, Path) and not path.is_file():
                raise InputError(
                    f"{study}.calibration.targets: there is no file {path}. Give `data`, "
                    "`published` or the path of a moment file."
                )

    @property
    def pages(self) -> list[str]:
        """The pages that have exhibits of their own."""
        return [*self.settings.studies, *(["workbench"] if self.settings.workbench.items else [])]

    @property
    def navigation(self) -> list[str]:
        return ["index", *self.pages, "scorecard", "replication"]

    def section(self, study: str) -> Any:
        return getattr(self.settings, study)

    def origin(self, study: str) -> Origin:
        return self.data[study].origin

    def clean(self, study: str, *names: str) -> dict[str, str]:
        """The folders of clean tables for those of the named sources that the study has."""
        used = self.data[study].sources
        return {name: f"data_interim/clean/{used[name]}/{name}" for name in names if name in used}

    def all_clean(self, study: str) -> list[str]:
        return list(self.clean(study, *self.data[study].sources).values())

    def source_folder(self, origin: Origin, source: str) -> Path:
        root = self.settings.data_raw if origin == "real" else Path("data_interim/synthetic")
        return root / source

    def checksums(self, origin: Origin, source: str) -> dict[str, str]:
        """Raw files are tracked by content, since unzipping and copying keep old dates."""
        paths = self.found[source].paths if origin == "real" else []
        return {path.name: checksum(path) for path in paths}

    def reading(self, source: str) -> ReadingSettings:
        return self.settings.reading.get(source, ReadingSettings())

    def calibration(self, study: str) -> CalibrationPlan:
        """The study's calibration settings with its own defaults filled in."""
        own: CalibrationSettings = self.section(study).calibration
        return own.plan(given=self.section(study).model.parameters)

    def calibration_task(self, study: str) -> dict[str, Any]:
        return {
            "study": study,
            "problem": studies()[study].problem,
            "model": self.section(study).model,
            "plan": self.calibration(study),
            "seed": self.settings.seed,
        }

    def targets(self, study: str) -> str:
        """The moment file that the study is calibrated to."""
        return str(self._targets(study))

    def _targets(self, study: str) -> Path | str:
        choice = self.section(study).calibration.targets or self.settings.targets
        if choice == "data":
            return f"data_interim/moments/{study}.json"
        published = studies()[study].published_targets
        return published if choice == "published" and published else Path(choice).expanduser()
