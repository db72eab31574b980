"""One spelling for US patent numbers, which every source pads in its own way."""

from pathlib import Path

import polars as pl

from inventorlab.errors import InputError
from inventorlab.reading.attrition import Table
from inventorlab.reading.intake import Intake

_NUMBER = r"^[A-Z]{0,2}\d{1,8}$"


def with_plain_numbers(table: Table, path: Path, intake: Intake) -> Table:
    """05773227, 5,773,227 and 5773227.0 become 5773227, and D0394502 becomes D394502.

    Numbers stay text: as integers, the design and reissue patents would be lost.
    """
    text = pl.col("patent_id").str.to_uppercase().str.replace_all(r"[.,]0$|[.,\s]", "")
    unpadded = text.str.strip_chars_start("0")
    prefix = unpadded.str.strip_chars_end("0123456789")
    plain = prefix + unpadded.str.slice(prefix.str.len_bytes()).str.strip_chars_start("0")
    frame = intake.spill(table.frame.with_columns(patent_id=plain).collect_batches())
    foreign = ~pl.col("patent_id").str.contains(_NUMBER)
    kept = table.with_frame(frame).drop({"not a US patent number": foreign})
    if table.rows - kept.rows > intake.options.max_malformed_share * table.rows:
        raise InputError(
            f"{path}: {table.rows - kept.rows:,} of {table.rows:,} rows have no US patent number, "
            f"as in '{frame.filter(foreign).head(1).collect()['patent_id'][0]}'. Export the numbers "
            "as text, or raise reading.<source>.max_malformed_share to drop them."
        )
    return kept
