"""The `occupations` section of the settings."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PositiveFloat, model_validator

from inventorlab.core.models import ModelSettings
from inventorlab.core.study import Needs, StudySettings
from inventorlab.core.validation import Record
from inventorlab.sources.census_1960_2010.occupation_codes import code_ranges
from inventorlab.studies.occupations.model.parameters import PRESETS

Frictions = Literal["both", "tau_h", "tau_w"]


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, int | str) else value


def _years(value: Any) -> Any:
    return re.findall(r"\d+", value) if isinstance(value, str) else _listed(value)


def _as_ranges(value: Any) -> str:
    text = " ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
    code_ranges(text)
    return text


Codes = Annotated[str, BeforeValidator(_as_ranges)]
"""One code, a list, or ranges such as `4-6 9`."""
Names = Annotated[list[int | str], BeforeValidator(_listed)]
Years = Annotated[list[int], BeforeValidator(_years), Field(min_length=1)]
Variable = Annotated[str, Field(pattern=r"^[A-Za-z]\w*$"), AfterValidator(str.lower)]


class SampleSettings(Record):
    """How microdata become cells."""

    part_time_schooling: Literal["full", "half"] = "full"
    """A part-timer's weight in a cell's sum of school years. The authors' `full` inflates the mean."""
    blocks: int = Field(default=200, ge=20, le=1000)
    """Each census is dealt at random into this many blocks, which the resamples reweight."""
    periods: dict[int, Years] = {}
    """The survey years pooled under each year. By default the paper's, and the latest ACS."""
    groups: dict[str, dict[Variable, Codes]] = {}
    """Each group's codes of IPUMS variables. A person joins the first that fits. Default: the paper's."""
    crosswalk: Literal["paper", "broad"] | Path | dict[str, Codes] = Field(
        default="paper", union_mode="left_to_right"
    )
    """The paper's 66 occupations, its 19 `broad` ones, each occupation's codes, or a file of them."""
    occupation_variable: Variable = "occ1990"
    """The IPUMS variable whose codes a crosswalk of your own lists."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        pooled = [year for years in self.periods.values() for year in years]
        if twice := [year for year in pooled if pooled.count(year) > 1]:
            raise ValueError(
                f"periods has the survey year {twice[0]} twice. Keep it in one period."
            )
        if len(self.groups) == 1:
            raise ValueError(
                "groups needs two or more, as frictions are measured against the first."
            )
        if isinstance(self.crosswalk, Path) and not self.crosswalk.expanduser().is_file():
            raise ValueError(
                f"there is no crosswalk file {self.crosswalk}. Give a path, `paper`, `broad`, or "
                "each occupation's codes."
            )
        if self.occupation_variable != "occ1990" and isinstance(self.crosswalk, str):
            raise ValueError(
                f"the crosswalk `{self.crosswalk}` lists codes of OCC1990. Give one of your own for "
                f"{self.occupation_variable.upper()}."
            )
        return self

    @property
    def files(self) -> dict[str, str]:
        """The user's files that a rule must take as inputs."""
        given = self.crosswalk
        return {"crosswalk": str(given.expanduser())} if isinstance(given, Path) else {}

    @property
    def variables(self) -> list[str]:
        named = {name for rules in self.groups.values() for name in rules}
        return sorted((named | {self.occupation_variable}) - {"race", "sex", "occ1990"})


class CellSettings(Record):
    """What to take from the cells, and what they do not say themselves."""

    years: Years | None = None
    """The years to use. By default, all."""
    reference_group: int | str | None = None
    """The group that faces no frictions, by code or name. By default, the first."""
    group_names: dict[int, str] = {}
    """Names for the codes of `group`."""
    occupation_names: dict[int, str] = {}
    """Names for the codes of `occ_code`."""
    price_index: dict[int, PositiveFloat] | Literal["constant", "us"] = {}
    """Consumer prices by year, in place of the file's; `constant` for real earnings, or `us`."""


class Experiment(Record):
    frictions: Frictions = "both"
    """`tau_h` for those to human capital, `tau_w` for those in the labour market, or `both`."""
    groups: Names = []
    """By code or name. By default, all."""
    occupations: Names = []
    """By code or name. By default, all."""
    first: int | None = None
    """The year at whose values the frictions are held. By default, the first."""
    last: int | None = None
    """The year in which the result is measured. By default, the last."""


class StateSettings(Record):
    min_black_men: int = Field(default=500, ge=1)
    """States with fewer black men in the 1980 and 1990 samples are left out."""


class OccupationsModel(ModelSettings):
    presets = PRESETS


class OccupationsSettings(StudySettings):
    tiny: ClassVar = {"resamples": 20, "sample": {"blocks": 40}, "states": {"min_black_men": 100}}

    prefer_cell_file: bool = False
    """Use `occupation_cells`, and not the microdata, when `data_raw` holds both."""
    sample: SampleSettings = SampleSettings()
    cells: CellSettings = CellSettings()
    resamples: int = Field(default=200, ge=10, le=10_000)
    """Times that the whole estimation is repeated on reweighted microdata; at most 60 if synthetic."""
    states: StateSettings = StateSettings()
    model: OccupationsModel = Field(default_factory=OccupationsModel)
    experiments: dict[str, Experiment] = {}
    """Your own sets of frictions, by name. The page shows each held, and each removed."""

    def needs(self, declared: Needs) -> Needs:
        if self.prefer_cell_file:
            return replace(declared, required=declared.required[::-1])
        return declared

    def variables(self) -> dict[str, list[str]]:
        return {"census_1960_2010": self.sample.variables}
