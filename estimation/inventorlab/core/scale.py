"""The sizes of a synthetic run."""

from typing import Literal

Scale = Literal["tiny", "demo", "tenth", "paper"]
