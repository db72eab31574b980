"""A script that writes each sheet of a workbook as `<number>.csv`, and their names as JSON.

It runs as a process of its own, since the library holds a whole sheet in memory and ends the
process when it cannot.
"""

import csv
import json
import sys
from datetime import datetime, time
from pathlib import Path

from python_calamine import CalamineWorkbook, SheetTypeEnum


def _text(cell: object) -> object:
    if isinstance(cell, float) and cell.is_integer():
        return int(cell) if abs(cell) < 1e15 else f"{cell:.14E}"  # Excel keeps 15 digits of an id
    if (
        isinstance(cell, float)
        and abs(cell) < 1e3
        and len(text := repr(cell)) - text.find(".") == 4
    ):
        return text + "0"  # 1.234 could be taken for a thousand
    if isinstance(cell, str):
        return " ".join(cell.splitlines())
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date()
    return cell


def main(workbook: Path, folder: Path) -> None:
    with workbook.open("rb") as file:
        book = CalamineWorkbook.from_filelike(file)
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    for number, name in enumerate(names):
        rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        with (folder / f"{number}.csv").open("w", encoding="utf-8", newline="") as out:
            csv.writer(out, lineterminator="\n").writerows(map(_text, row) for row in rows)
    (folder / "names.json").write_text(json.dumps(names))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
