"""Extracts of IPUMS USA, through version 2 of its API."""

import json
import os
import time
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from inventorlab.fetching.connection import Connection, FetchError
from inventorlab.fetching.offers import Offer, Remote, Request

KEY = "IPUMS_API_KEY"
QUERY = "?collection=usa&version=2"
PATIENCE = 3 * 3600
"""Seconds to wait for an extract before leaving it to a later command."""


def has_key() -> bool:
    return bool(os.environ.get(KEY, "").strip())


def key_needed(source: str) -> str:
    return (
        f"{source} needs a free IPUMS key. Register for IPUMS USA, create a key at "
        f"https://account.ipums.org/api_keys, and run `export {KEY}=<your key>`."
    )


def definition(source: str, samples: Sequence[str], variables: Sequence[str]) -> dict[str, Any]:
    return {
        "description": f"inventorlab: {source}",
        "dataFormat": "fixed_width",
        "dataStructure": {"rectangular": {"on": "P"}},
        "samples": {sample: {} for sample in samples},
        "variables": {variable.upper(): {} for variable in variables},
    }


def extract(
    request: Request, source: str, samples: Sequence[str], variables: Sequence[str]
) -> Offer:
    key = os.environ.get(KEY, "").strip()
    if not key:
        raise FetchError(key_needed(source))
    if not (key.isascii() and key.isprintable()):
        raise FetchError(f"{KEY} holds characters that no key has. Copy the key again.")
    connection = request.connect("IPUMS", "https://api.ipums.org", key)
    wanted = definition(source, samples, [*variables, *request.variables.get(source, ())])
    note = f"Samples {' '.join(wanted['samples'])}; variables {' '.join(wanted['variables'])}."
    return Offer(connection, (source,), order=partial(_order, connection, wanted), notes=[note])


def _order(connection: Connection, wanted: dict[str, Any], folder: Path) -> list[Remote]:
    """An interrupted command leaves its extract's number, and the next takes up that extract."""
    note = folder / "extract.json"
    number = _number_left(note, wanted)
    for _ in range(2):
        if number is None:
            with connection.expecting("answer to an order"):
                number = int(connection.json(f"/extracts{QUERY}", wanted)["number"])
            note.write_text(json.dumps({"number": number, "definition": wanted}))
            connection.say(f"Ordered extract {number}. IPUMS may take minutes or hours to make it.")
        try:
            if links := _await(connection, number):
                with connection.expecting("list of an extract's files"):
                    return [_remote(links[part]) for part in ("ddiCodebook", "data")]
        except FetchError as error:
            if error.status != 404:
                raise
        connection.say(f"Extract {number} has expired or failed.")
        note.unlink()
        number = None
    raise FetchError("IPUMS twice gave no files for the extract. Its website says why.")


def _number_left(note: Path, wanted: dict[str, Any]) -> int | None:
    try:
        left = json.loads(note.read_text())
        return int(left["number"]) if left["definition"] == wanted else None
    except (OSError, ValueError, KeyError):
        return None


def _await(connection: Connection, number: int) -> dict[str, Any]:
    """The extract's links. One that has expired is still "completed", but has none."""
    last = ""
    for pause in _pauses():
        with connection.expecting("account of an extract"):
            state = connection.json(f"/extracts/{number}{QUERY}")
            if state["status"] == "completed":
                return dict(state.get("downloadLinks") or {})
        if state["status"] in ("failed", "canceled"):
            return {}
        if (status := connection.quote(state["status"])) != last:
            connection.say(f"Extract {number} is {(last := status)}.")
        time.sleep(pause)
    raise FetchError(
        f"Extract {number} is not ready yet. The same command will go on waiting for it."
    )


def _pauses() -> Iterator[float]:
    pause, waited = 1, 0
    while waited < PATIENCE:
        yield pause
        pause, waited = min(2 * pause, 120), waited + pause


def _remote(link: dict[str, Any]) -> Remote:
    name = urlsplit(link["url"]).path.rpartition("/")[2]
    checksum = ("sha256", str(link["sha256"])) if link.get("sha256") else None
    return Remote(name, link["url"], int(link["bytes"]) if link.get("bytes") else None, checksum)
