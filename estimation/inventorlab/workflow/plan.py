"""The plan of a run: which data each study uses, and where each stage keeps its files."""

import os
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from inventorlab.calibration.settings import CalibrationPlan, CalibrationSettings
from inventorlab.core.registry import studies
from inventorlab.core.study import Needs, Origin
from inventorlab.errors import InputError
from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import Found, sources
from inventorlab.sources.file_names import table_suffix
from inventorlab.sources.survey import Survey, looks_misplaced, survey
from inventorlab.workflow.data_choice import DataChoice, choose_data, unused_files
from inventorlab.workflow.settings import Settings, load_settings


class Plan:
    def __init__(self, config: Mapping[str, Any]) -> None:
        self.settings: Settings = load_settings(config)

    @cached_property
    def survey(self) -> Survey:
        return survey(self.settings.data_raw, self.settings.files)

    @property
    def found(self) -> dict[str, Found]:
        return self.survey.found

    def needs(self, study: str) -> Needs:
        needs: Needs = self.section(study).needs(studies()[study].needs)
        return needs

    @cached_property
    def data(self) -> dict[str, DataChoice]:
        return {
            name: choose_data(self.needs(name), self.section(name).data, self.found)
            for name in studies()
        }

    @cached_property
    def unused(self) -> dict[Path, str]:
        """The files under `data_raw` that this run does not read, each with the reason."""
        chosen = (self.data[study].sources for study in self.settings.studies)
        read = {name for used in chosen for name, origin in used.items() if origin == "real"}
        named = set(_paths_in(self.settings.model_dump(exclude={"data_raw", "files"})))
        return unused_files(self.survey, read, named)

    def basis(self, study: str) -> str:
        """What a study rests on and why, in words."""
        choice, root = self.data[study], self.settings.data_raw
        if choice.origin == "real":
            places = (self.found[name].paths for name in choice.sources)
            folders = dict.fromkeys(_common_folder(paths) for paths in places if paths)
            said = f"real data, from {', '.join(folders)}"
        elif self.section(study).data == "synthetic":
            said = f"synthetic data, as the setting {study}.data asks"
        else:
            lacking = [
                frozenset(name for name in option if not self.found[name].complete)
                for option in self.needs(study).required
            ]
            least = (names for names in lacking if not any(other < names for other in lacking))
            wanted = " or ".join(dict.fromkeys(" + ".join(sorted(names)) for names in least))
            said = f"synthetic data, because {root} does not hold {wanted}"
        if not studies()[study].problem or isinstance(targets := self._targets(study), str):
            return said
        published = targets == studies()[study].published_targets
        return f"{said}; calibrated to " + ("the paper's targets" if published else str(targets))

    def check(self) -> None:
        """Stop before any job if a study lacks part of its data, or its targets."""
        for study in self.settings.studies:
            if self.data[study].missing:
                raise InputError(self._what_is_missing(study))
            real = (name for name, origin in self.data[study].sources.items() if origin == "real")
            for file in (file for name in real for file in self.found[name].paths):
                if not (file.is_file() and os.access(file, os.R_OK)):
                    raise InputError(
                        f"Cannot open {file}. Check its permissions, or where it links to."
                    )
            path = self._targets(study) if studies()[study].problem else None
            if isinstance(path, Path) and not path.is_file():
                raise InputError(
                    f"{study}.calibration.targets: there is no file {path}. Give `data`, "
                    "`published` or the path of a moment file."
                )
        self._check_strays()

    def _what_is_missing(self, study: str) -> str:
        choice = self.data[study]
        odd = [str(path) for name in choice.sources for path in self.found[name].unrecognised]
        lines = [f"The {study} study cannot run on real data. Missing:"]
        lines += [f"  {gap}" for gap in choice.missing]
        if odd:
            lines += ["These files are there, but their names or formats fit nothing:"]
            lines += [f"  {path}" for path in odd[:20]]
        return "\n".join(lines) + (
            f"\n`inventorlab fetch {study}` downloads what it can, and `inventorlab sources` says "
            f"where to get the rest. To go without, add `--config {study}.data=synthetic`."
        )

    def _check_strays(self) -> None:
        """Real files in the wrong place must not end in a run on invented ones."""
        chosen = self.settings.studies
        unasked = [
            s for s in chosen if (self.origin(s), self.section(s).data) == ("synthetic", "auto")
        ]
        nothing_found = not any(found.begun for found in self.found.values())
        strays = [
            str(path)
            for path in self.survey.strays
            if path in self.unused
            and (
                looks_misplaced(path) or (nothing_found and table_suffix(path) not in ("", ".txt"))
            )
        ]
        if unasked and strays:
            raise InputError(
                f"{' and '.join(unasked)} would run on synthetic data, while these files are in "
                "no source's folder:\n  " + "\n  ".join(strays[:20]) + "\nMove each into its "
                f"source's folder under {self.settings.data_raw} (`inventorlab sources` names them) "
                "or out of it. To go on with synthetic data, add `--config "
                + " ".join(f"{study}.data=synthetic" for study in unasked)
                + "`."
            )

    @property
    def pages(self) -> list[str]:
        """The pages that have exhibits of their own."""
        return [*self.settings.studies, *(["workbench"] if self.settings.workbench.shown else [])]

    @property
    def navigation(self) -> list[str]:
        pages = [*self.pages, *self.settings.workbench.models]
        return ["index", *pages, "scorecard", "replication"] if self.settings.studies else pages

    def section(self, study: str) -> Any:
        return getattr(self.settings, study)

    def origin(self, study: str) -> Origin:
        return self.data[study].origin

    def clean(self, study: str, *names: str) -> dict[str, str]:
        """The folders of clean tables for those of the named sources that the study has."""
        used = self.data[study].sources
        return {name: f"data_interim/clean/{used[name]}/{name}" for name in names if name in used}

    def clean_early(self, study: str, *names: str) -> dict[str, str]:
        """As `clean`, but without waiting for the tables that the catalog marks as late."""
        return {
            name: f"data_interim/clean/early/{name}"
            if self.data[study].sources[name] == "real" and name in self.split
            else folder
            for name, folder in self.clean(study, *names).items()
        }

    @cached_property
    def split(self) -> list[str]:
        """The real sources whose early and late tables are read by two jobs, side by side."""
        late = {name: set(source.late) for name, source in sources().items()}
        return [name for name, found in self.found.items() if found.files.keys() & late[name]]

    def all_clean(self, study: str) -> list[str]:
        return list(self.clean(study, *self.data[study].sources).values())

    def source_folder(self, origin: Origin, source: str) -> Path:
        synthetic = Path("data_interim/synthetic", source)
        return self.survey.folders[source] if origin == "real" else synthetic

    def variables(self, source: str) -> list[str]:
        """Those that the studies' settings name, beyond what the source's reader takes anyway."""
        asked = (self.section(study).variables().get(source, ()) for study in studies())
        return [name for names in asked for name in names]

    def reading(self, source: str) -> ReadingSettings:
        given = self.settings.reading.get(source, ReadingSettings())
        further = {name: name for name in self.variables(source)}
        return given.model_copy(update={"columns": further | given.columns})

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


def _common_folder(paths: list[Path]) -> str:
    holding = (folder for folder in paths[0].parents if all(folder in p.parents for p in paths))
    return str(next(holding, paths[0].parent))


def _paths_in(value: Any) -> Iterator[Path]:
    """The files that settings name, such as a list of people or a moment file."""
    if isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _paths_in(item)
    elif isinstance(value, Path) or (
        isinstance(value, str) and "." in value and value.isprintable()
    ):
        yield Path(os.path.realpath(os.path.expanduser(value)))  # noqa: PTH111
