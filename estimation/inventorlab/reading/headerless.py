"""Text files without a header, whose fields are cut from each line."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.columns import ROW, Column
from inventorlab.reading.intake import Intake
from inventorlab.reading.layout import HEADER_SEARCH_LINES, is_furniture


def read_lines(
    blocks: Iterable[bytes],
    shape: str,
    fields: Mapping[Column, str],
    path: Path,
    intake: Intake,
) -> Table:
    """Lines that match the pattern `shape`. Each column is the group of a pattern of its own."""
    malformed: list[int] = []
    around: list[int] = []

    def batches() -> Iterator[pl.DataFrame]:
        line, start = pl.col("line"), 1
        for block in blocks:
            lines = pl.read_lines(block, name="line").with_row_index(ROW, start)
            lines = lines.with_columns(fits=line.str.contains(shape))
            odd = lines.filter(~pl.col("fits")).filter(line.str.contains(r"[^\s,;]"))
            first = next(iter(lines.filter("fits")[ROW]), 0) if start == 1 else 0
            for row, text, _ in odd.iter_rows():
                is_title = row < first <= HEADER_SEARCH_LINES
                (around if is_title or is_furniture(text) else malformed).append(row)
            start += lines.height
            cut = {column.name: line.str.extract(pattern) for column, pattern in fields.items()}
            yield lines.filter("fits").select(ROW, **cut)

    columns: Sequence[Column] = list(fields)
    parsed = (batch for batch in batches() if batch.height)
    if (first := next(parsed, None)) is None:
        raise InputError(
            f"{path} has neither lines in this source's layout nor a header with "
            f"{', '.join(column.name for column in columns)}. Check that it is the right file."
        )
    table = intake.convert(chain([first], parsed), columns, path, malformed)
    return table.also_lost({"a title, total or note": len(around)})
