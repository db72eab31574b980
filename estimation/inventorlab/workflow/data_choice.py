"""Whether a study runs on real or synthetic data, and which files that leaves unread."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path

from inventorlab.core.study import Needs, Origin
from inventorlab.sources.catalog import Found
from inventorlab.sources.survey import Survey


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

    def settles_it(option: tuple[str, ...]) -> bool:
        """A half-filled folder stops the run rather than yield to a less preferred source."""
        half_filled = any(found[n].begun and not found[n].complete for n in own & set(option))
        return half_filled or all(found[name].complete for name in option)

    settled = next(filter(settles_it, needs.required), None)
    begun = settled or any(found[name].begun for name in own)
    if wish == "synthetic" or (wish == "auto" and not begun):
        made: dict[str, Origin] = dict.fromkeys(needs.synthetic, "synthetic")
        return DataChoice("synthetic", made | public)
    nearest = settled or min(
        needs.required, key=lambda option: sum(not found[name].begun for name in option)
    )
    extras = (*needs.optional, *(n for name in nearest for n in needs.companions.get(name, ())))
    real: dict[str, Origin] = dict.fromkeys(
        [*nearest, *(n for n in extras if found[n].begun)], "real"
    )
    missing = tuple(gap for name in real for gap in found[name].missing)
    return DataChoice("real", real | public, missing)


def unused_files(survey: Survey, read: Collection[str], named: set[Path]) -> dict[Path, str]:
    """Why each file is not read, given the sources that are and the files that settings name."""
    reasons = dict.fromkeys(survey.files, "not data")
    reasons |= dict.fromkeys(survey.strays, "in no source's folder")
    for name, found in survey.found.items():
        reasons |= dict.fromkeys(found.unrecognised, f"no table of {name} has this name or format")
        reasons |= found.spare
        reasons |= dict.fromkeys(
            found.paths, "the chosen studies and settings do not use this source"
        )
    reasons |= dict.fromkeys(survey.set_aside, "the setting `files` names others in their place")
    used = named | {path.resolve() for name in read for path in survey.found[name].paths}
    return {path: why for path, why in reasons.items() if path.resolve() not in used}
