"""The inventor file of Li et al. (2014), on Harvard Dataverse."""

from fnmatch import fnmatchcase
from typing import Any

from inventorlab.fetching.connection import FetchError
from inventorlab.fetching.offers import Offer, Remote, Request

DATASET = "doi:10.7910/DVN/5F1RRI"
FILE = f"{DATASET}/OR52T1"
NAMES = ("invpat.csv*", "invpat*.csv*", "invpat*.tab", "invpat*.zip")
"""To go by, best first, should the file's own identifier be gone."""


def offer(request: Request) -> Offer | None:
    if request.found["inventors"].complete:
        return None
    dataverse = request.connect("Harvard Dataverse", "https://dataverse.harvard.edu")
    with dataverse.expecting("list of files"):
        listing = dataverse.json(f"/api/datasets/:persistentId/?persistentId={DATASET}")
        files = [entry["dataFile"] for entry in listing["data"]["latestVersion"]["files"]]
        known = [file for file in files if file.get("persistentId") == FILE]
        known += [f for name in NAMES for f in files if fnmatchcase(_name(f).lower(), name)]
        if not known:
            raise FetchError(f"{DATASET} no longer lists invpat.csv.")
        remote = _remote(known[0])
    return Offer(dataverse, ("inventors",), [remote], notes=[f"{DATASET}, patents of 1975-2010."])


def _name(file: dict[str, Any]) -> str:
    return str(file.get("originalFileName") or file["filename"])


def _remote(file: dict[str, Any]) -> Remote:
    """Dataverse converts tables to .tab, but its checksum stays that of the original."""
    converted = bool(file.get("originalFileName"))
    link = f"/api/access/datafile/{int(file['id'])}" + "?format=original" * converted
    size = file.get("originalFileSize" if converted else "filesize")
    stated = file.get("checksum") or {"type": "MD5", "value": file.get("md5")}
    algorithm = stated["type"].lower().replace("-", "")
    usable = stated["value"] and algorithm in ("md5", "sha1", "sha256", "sha512")
    checksum = (algorithm, str(stated["value"])) if usable else None
    return Remote(_name(file), link, None if size is None else int(size), checksum)
