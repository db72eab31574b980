"""Inputs that would fill the memory are refused by a process that is allowed little of it."""

import gzip
import os
import resource

import pytest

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
