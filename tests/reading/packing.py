"""Archives and workbooks as bytes."""

import io
import struct
import tarfile
import zipfile
import zlib

import inflate64
import xlsxwriter


def zipped(method=zipfile.ZIP_DEFLATED, **members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return out.getvalue()


def zip_of(packed, method, content=b""):
    """A zip file around bytes that are packed already."""
    raw = bytearray(zipped(zipfile.ZIP_STORED, data_csv=packed))
    for start in (8, raw.rindex(b"PK\1\2") + 10):
        struct.pack_into("<H", raw, start, method)
        struct.pack_into("<I", raw, start + 6, zlib.crc32(content))
        struct.pack_into("<I", raw, start + 14, len(content))
    return bytes(raw)


def deflate64(content):
    deflater = inflate64.Deflater()
    return zip_of(deflater.deflate(content) + deflater.flush(), 9, content)


def tarred(members):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as archive:
        for name, content in members.items():
            raw = content.encode() if isinstance(content, str) else content
            entry = tarfile.TarInfo(name)
            entry.size = len(raw)
            archive.addfile(entry, io.BytesIO(raw))
    return out.getvalue()


def workbook(**sheets):
    """Each sheet is a list of rows, or its cells by row and column."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True, "default_date_format": "d/m/yy"}) as book:
        for name, cells in sheets.items():
            if isinstance(cells, list):
                cells = {(i, j): cell for i, row in enumerate(cells) for j, cell in enumerate(row)}
            sheet = book.add_worksheet(name)
            for place, cell in cells.items():
                sheet.write(*place, cell)
    return out.getvalue()
