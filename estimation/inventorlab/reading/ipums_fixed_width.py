"""Fixed-width IPUMS records as batches, cut where the codebook says."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import polars as pl
from numpy.typing import NDArray

from inventorlab.errors import InputError
from inventorlab.reading.columns import ROW
from inventorlab.reading.encodings import count_lines
from inventorlab.reading.ipums_codebook import Codebook, Variable

_LINE, _HOUSEHOLD = pl.col("line"), pl.col("household")
_BLANK, _ZERO, _MINUS, _NEWLINE = b" 0-\n"
_MAX_DIGITS = 18


@dataclass
class FixedWidthFile:
    """One row per person, with implied decimals applied."""

    path: Path
    codebook: Codebook
    variables: Mapping[str, Variable]
    """What to read, by the name that it is to get."""
    malformed_lines: list[int] = field(default_factory=list)
    _last_household: str | None = None

    def batches(self, blocks: Iterator[bytes]) -> Iterator[pl.DataFrame]:
        first_row = 1
        for block in blocks:
            if (batch := self._cut_bytes(block)) is not None:
                batch = batch.with_row_index(ROW, offset=first_row)
            else:
                lines = pl.read_lines(block, name="line").with_row_index(ROW, offset=first_row)
                batch = self._cut(self._people(lines.with_columns(fits=self._fits())))
            yield batch.with_columns(pl.col(pl.String).str.strip_chars_end()).with_columns(
                _scaled(batch[name], variable.decimals)
                for name, variable in self.variables.items()
                if variable.decimals
            )
            first_row += count_lines(block)

    def _cut_bytes(self, block: bytes) -> pl.DataFrame | None:
        """The quick way, for a block just as IPUMS writes it. Any other gives None."""
        width = self.codebook.record_length + 1
        if (
            self.codebook.record_type
            or len(block) != width * count_lines(block)
            or not block.isascii()
        ):
            return None
        records = np.frombuffer(block, np.uint8).reshape(-1, width)
        if (records[:, -1] != _NEWLINE).any():
            return None
        fields = {}
        for name, variable in self.variables.items():
            characters = records[:, variable.start : variable.end]
            if variable.text:
                fields[name] = pl.Series(characters.copy().view(f"S{variable.width}").ravel()).cast(
                    pl.String
                )
            elif (numbers := _from_digits(characters.T.copy())) is not None:
                fields[name] = numbers
            else:
                return None
        return pl.DataFrame(fields)

    def _people(self, lines: pl.DataFrame) -> pl.DataFrame:
        """The well-formed person records, each beside its household's if they are apart."""
        odd = lines.filter(~pl.col("fits")).filter(_LINE.str.strip_chars() != "")
        if odd.height > lines["fits"].sum() and lines[ROW][0] == 1:
            row, line, _ = odd.row(0)
            raise InputError(
                f"The codebook {self.codebook.path} does not fit {self.path}: it describes records "
                f"of {self.codebook.record_length} characters, and row {row} has "
                f"{len(line)}. Use the codebook that came with this extract."
            )
        self.malformed_lines += odd[ROW].to_list()
        if self.codebook.record_type is None:
            return lines.filter("fits")
        kind = _field(_LINE, self.codebook.record_type)
        household = pl.when(kind == "H").then(pl.when("fits").then(_LINE).otherwise(pl.lit("")))
        lines = lines.with_columns(
            household=household.forward_fill().fill_null(self._last_household or "")
        )
        self._last_household = lines["household"][-1]
        people = lines.filter("fits", kind == "P")
        self.malformed_lines += people.filter(_HOUSEHOLD == "")[ROW].to_list()
        return people.filter(_HOUSEHOLD != "")

    def _fits(self) -> pl.Expr:
        if self.codebook.record_type is None:
            return _has_length(self.codebook.variables)
        return pl.any_horizontal(
            (_field(_LINE, self.codebook.record_type) == kind)
            & _has_length(tuple(v for v in self.codebook.variables if kind in v.records))
            for kind in "HP"
        )

    def _cut(self, lines: pl.DataFrame) -> pl.DataFrame:
        fields = lines.select(
            ROW,
            **{
                name: _field(_HOUSEHOLD if self._of_household(variable) else _LINE, variable)
                for name, variable in self.variables.items()
            },
        )
        numeric = (fields[name] for name, variable in self.variables.items() if not variable.text)
        return fields.with_columns(map(_whole_numbers, numeric))

    def _of_household(self, variable: Variable) -> bool:
        return self.codebook.record_type is not None and "P" not in variable.records


def _scaled(digits: pl.Series, decimals: int) -> pl.Series:
    # Rounding gives the very number that a CSV file would; division alone can miss its last bit.
    numbers = (digits.cast(pl.Int64, strict=False) / 10**decimals).round(decimals)
    return numbers.cast(pl.String).fill_null(digits) if digits.dtype == pl.String else numbers


def _field(line: pl.Expr, variable: Variable) -> pl.Expr:
    return line.str.slice(variable.start, variable.width)


def _has_length(variables: tuple[Variable, ...]) -> pl.Expr:
    """Editors add and remove blanks at the end of a line, which only text can end in."""
    shortest = max((v.end for v in variables if not v.text), default=1)
    longest = max(v.end for v in variables)
    trimmed = _LINE.str.strip_chars_end().str.len_chars()
    return (_LINE.str.len_chars() >= shortest) & trimmed.is_between(1, longest)


def _whole_numbers(digits: pl.Series) -> pl.Series:
    """A field with anything but whole numbers and blanks stays text, for the intake to judge."""
    numbers = digits.cast(pl.Int64, strict=False)
    if numbers.has_nulls():
        digits = digits.str.strip_chars()
        numbers = digits.cast(pl.Int64, strict=False)
        if numbers.null_count() > (digits == "").sum():
            return digits
    return numbers


def _from_digits(characters: NDArray[np.uint8]) -> pl.Series | None:
    """One number per column of characters, if each is all digits, signed digits or all blanks."""
    digits = characters - np.uint8(_ZERO)
    negative = (characters[0] == _MINUS) & (len(digits) > 1)
    blank = (characters == _BLANK).all(axis=0)
    digits[0] *= ~negative
    if len(digits) > _MAX_DIGITS or not ((digits < 10).all(axis=0) | blank).all():
        return None
    numbers = digits[0].astype(np.int64)
    for row in digits[1:]:
        numbers *= 10
        numbers += row
    numbers[negative] *= -1
    return pl.Series(numbers).set(pl.Series(blank), None) if blank.any() else pl.Series(numbers)
