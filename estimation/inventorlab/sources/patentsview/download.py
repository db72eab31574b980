"""PatentsView's fixed release of 31 December 2024, on Zenodo."""

from inventorlab.fetching.connection import FetchError
from inventorlab.fetching.offers import Offer, Remote, Request
from inventorlab.sources.catalog import sources

RECORD = "/api/records/15783125"


def offer(request: Request) -> Offer | None:
    layout, found = sources()["patentsview"].layouts[0], request.found["patentsview"]
    roles = [
        *(() if found.complete else layout.required),
        *sorted(request.extras & set(layout.optional)),
    ]
    keys = [
        layout.roles[role][0].replace("*", "tsv.zip") for role in roles if role not in found.files
    ]
    if not keys:
        return None
    zenodo = request.connect("Zenodo", "https://zenodo.org")
    with zenodo.expecting("list of files"):
        listed = {file["key"]: file for file in zenodo.json(RECORD)["files"]}
        if absent := [key for key in keys if key not in listed]:
            raise FetchError(f"Zenodo's record does not list {', '.join(absent)}.")
        files = [_remote(key, listed[key]["size"], listed[key].get("checksum")) for key in keys]
    return Offer(zenodo, ("patentsview",), files, notes=["The release of 2024-12-31."])


def _remote(key: str, size: int, checksum: str | None) -> Remote:
    digest = ("md5", checksum.removeprefix("md5:")) if checksum else None
    return Remote(key, f"{RECORD}/files/{key}/content", int(size), digest)
