"""Inputs that would fill the memory are refused by a process that is allowed little of it."""

import bz2
import gzip
import lzma
import os
import re
import resource
import tarfile

import pytest

from inventorlab.errors import InputError
from inventorlab.reading import workbooks
from inventorlab.reading.frames import read_frame
from tests.reading.packing import workbook, zip_of, zipped
from tests.support import inventorlab

CAP = 1 << 30


def refusal(*arguments):
    done = inventorlab(
        *arguments,
        env=os.environ | {"POLARS_MAX_THREADS": "1", "OMP_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (CAP, CAP)),
    )
    assert done.returncode == 1
    assert done.stderr.startswith("Error: ")
    return done.stderr


@pytest.mark.parametrize(
    ("unit", "message"),
    [(b"x", "line of over 4 MB"), (b"x" * 60 + b",y\n", "over 200 times")],
    ids=["one line", "many lines"],
)
def test_an_archive_of_twice_the_memory(tmp_path, unit, message):
    piece = unit * ((32 << 20) // len(unit))
    packed = gzip.compress(b"surname,ethnicity\n") + gzip.compress(piece) * (2 * CAP // len(piece))
    (tmp_path / "names.csv.gz").write_bytes(packed)
    assert message in refusal("inspect", "surname_ethnicity", tmp_path / "names.csv.gz")


def repeated(compress, start=b""):
    """Streams that follow one another, which are quick to make."""
    piece = (b"x" * 60 + b",y\n") * (1 << 16)
    return compress(start + b"surname,ethnicity\n") + compress(piece) * (2 * CAP // len(piece))


def tar_header(kind):
    entry = tarfile.TarInfo("names.csv")
    entry.size, entry.type = 2 * CAP - (1 << 23), kind
    return entry.tobuf(tarfile.USTAR_FORMAT)


def deflate64_of_one_byte():
    """A block of fixed codes: the mark of a Stata file, then matches of the greatest length."""
    literals = "".join(f"{0x30 + byte:08b}" for byte in b"<stata_dta>")
    bits = "110" + literals + ("11000101" + "1" * 16 + "00000") * (2 * CAP >> 16) + "0" * 7
    return zip_of(int(bits[::-1], 2).to_bytes(len(bits) // 8 + 1, "little"), method=9)


def bzip2_in_a_zip():
    compressor, piece = bz2.BZ2Compressor(), b"x" * (1 << 24)
    packed = b"".join(compressor.compress(piece) for _ in range(CAP // len(piece) + 8))
    return zip_of(packed + compressor.flush(), method=12)


def in_a_corner():
    return workbook(Data={(0, 0): "surname", (0, 1): "ethnicity", (1_048_575, 16_383): "x"})


BOMBS = {
    "bzip2": (lambda: repeated(bz2.compress), "over 200 times"),
    "xz": (lambda: repeated(lzma.compress), "over 200 times"),
    "tar": (lambda: repeated(gzip.compress, tar_header(tarfile.REGTYPE)), "over 200 times"),
    "tar name": (lambda: repeated(gzip.compress, tar_header(tarfile.XHDTYPE)), "200 times|damaged"),
    "gzip in a zip": (lambda: zipped(names_gz=repeated(gzip.compress)), "over 200 times"),
    "deflate64": (deflate64_of_one_byte, "over 200 times"),
    "workbook's parts": (lambda: zipped(**{"xl/workbook_xml": bytes(70 << 20)}), "over 200 times"),
    "workbook's cells": (in_a_corner, "GB of memory"),
    "bzip2 in a zip": (bzip2_in_a_zip, "line of over 4 MB"),
}


@pytest.mark.slow
@pytest.mark.parametrize("form", BOMBS)
def test_every_format_is_held_to_the_limits(tmp_path, form):
    make, message = BOMBS[form]
    (tmp_path / "names").write_bytes(make())
    assert re.search(message, refusal("inspect", "surname_ethnicity", tmp_path / "names"))


def test_a_workbook_is_stopped_where_the_system_sets_no_limit(tmp_path, monkeypatch):
    (tmp_path / "a.xlsx").write_bytes(workbook(Data={(0, 0): "name", (200_000, 50): "x"}))
    monkeypatch.setattr(workbooks, "MAX_MEMORY", 100 << 20)
    with pytest.raises(InputError, match="of memory to open"):
        read_frame(tmp_path / "a.xlsx")


def test_entities_that_expand_to_ten_gigabytes(tmp_path):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    (tmp_path / "usa.xml").write_text(
        f'<!DOCTYPE codeBook [<!ENTITY e0 "x">{entities}]><codeBook>&e10;</codeBook>'
    )
    (tmp_path / "usa.dat").write_text("1930\n")
    assert "DOCTYPE" in refusal("inspect", "ipums", tmp_path)


@pytest.mark.parametrize(
    ("study", "size"), [("diffusion", "z_nodes"), ("tournament", "wealth_points")]
)
def test_a_grid_of_a_billion_points(study, size):
    message = refusal("solve", study, "--set", f"{size}={10**9}")
    assert f"'{size}' cannot be" in message
    assert "less than or equal to" in message
