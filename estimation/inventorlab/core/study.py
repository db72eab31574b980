"""How a study describes itself to the workflow and the command line."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, Literal

from inventorlab.core.models import Presets
from inventorlab.core.validation import Record

Origin = Literal["real", "synthetic"]


@dataclass(frozen=True)
class Needs:
    """The sources that a study runs on."""

    required: tuple[tuple[str, ...], ...]
    """Alternative sets of sources, each enough for a real run, the preferred first."""
    synthetic: tuple[str, ...]
    """What the study's generator writes."""
    optional: tuple[str, ...] = ()
    """Used when present. They have no say in the choice of real or synthetic data."""
    borrowed: tuple[str, ...] = ()
    """Required sources whose presence alone does not ask for a real run of this study."""
    public: tuple[str, ...] = ()
    """Public lists, taken from `data_raw` when present, in real and synthetic runs alike."""
    companions: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """Optional sources that are used only beside the one that they are listed under."""


class StudySettings(Record):
    """A study's section of the settings. One that calibrates adds `model` and `calibration`."""

    tiny: ClassVar[dict[str, Any]] = {}
    """Defaults that make a run at scale `tiny` quick. The user's own settings come first."""

    data: Literal["auto", "real", "synthetic"] = "auto"
    """Forces real or synthetic data; `auto` goes by what `data_raw` holds."""

    def needs(self, declared: Needs) -> Needs:
        """The study's sources, as these settings narrow them."""
        return declared

    def variables(self) -> dict[str, list[str]]:
        """Further columns that these settings need, by source."""
        return {}

    def fewest_units(self) -> dict[str, int]:
        """For disclosure control: how many distinct ids of each column a result must rest on."""
        return {}


@dataclass(frozen=True)
class Study:
    """Declared as `STUDY` in `studies/<name>/study.py`, which must import nothing heavy."""

    name: str
    position: int
    """Its place in the report."""
    needs: Needs
    settings: type[StudySettings]
    solver: str
    """Reference to `function(preset, **overrides) -> Solution`."""
    problem: str | None = None
    """Reference to `function(model, targeted moments) -> Problem`, if the model is calibrated."""
    published_targets: Path | None = None
    """The paper's calibration targets, as a moment file."""
    welfare: str | None = None
    """Reference to `function(base, other) -> float`: the consumption equivalent of a scenario."""
    solver_files: dict[str, str] = field(default_factory=dict)
    """Workflow files that the solver needs, by argument name."""
    panels: dict[str, str] = field(default_factory=dict)
    """The Parquet files that users' regressions may run on, by name, the main one first."""

    @property
    def presets(self) -> Presets[Any]:
        model: Any = self.settings.model_fields["model"].annotation
        return model.presets

    @classmethod
    def packaged(cls, name: str, welfare: str, **details: Any) -> "Study":
        """A study in the usual layout. `welfare` names the module of `model/` with `welfare_gain`."""
        model = f"inventorlab.studies.{name}.model"
        targets = Path(__file__).parents[1] / "studies" / name / "model/published_targets.json"
        if targets.is_file():
            details |= {"problem": f"{model}.calibration:problem", "published_targets": targets}
        solver = f"{model}.solver:solve_preset"
        return cls(name, solver=solver, welfare=f"{model}.{welfare}:welfare_gain", **details)
