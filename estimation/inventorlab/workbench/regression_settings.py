"""A regression under `workbench` in the settings."""

from collections.abc import Collection
from pathlib import Path
from typing import Self

from pydantic import model_validator

from inventorlab.core.registry import studies
from inventorlab.core.validation import require_known
from inventorlab.econometrics.request import Request


class UserRegression(Request):
    study: str | None = None
    panel: str | None = None
    """One of the study's panels; its main one by default."""
    file: Path | None = None
    """A table of your own, in place of a study's panel."""

    @model_validator(mode="after")
    def _has_data(self) -> Self:
        if bool(self.study) == bool(self.file) or (self.file and self.panel):
            raise ValueError(
                "give either a `study`, with its `panel` if need be, or a `file` of your own. "
                "To add a file's variables to a panel, use `merge`."
            )
        return self

    def require_panel(self, chosen: Collection[str]) -> None:
        """`chosen` are the studies of the run."""
        if self.study:
            require_known("study", [self.study], chosen)
            require_known("panel", filter(None, [self.panel]), studies()[self.study].panels)

    @property
    def own_files(self) -> list[Path]:
        files = [self.file, *(merge.file for merge in self.merge)]
        return [file.expanduser() for file in files if file]
