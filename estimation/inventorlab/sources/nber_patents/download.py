"""The NBER Patent Data Project's file of patents and assignees."""

from inventorlab.fetching.offers import Offer, Request, plain_get


def offer(request: Request) -> Offer | None:
    if request.found["nber_patents"].complete:
        return None
    nber = request.connect("NBER", "https://www.nber.org")
    file = plain_get(nber, "/~jbessen/pat76_06_assg.dta.zip")
    return Offer(
        nber,
        ("nber_patents",),
        [file],
        notes=["No checksum is published; the archive's own is checked."],
    )
