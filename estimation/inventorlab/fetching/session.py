"""One `inventorlab fetch`: say what would come and on what terms, then bring it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from inventorlab.errors import InputError
from inventorlab.fetching.connection import FetchError
from inventorlab.fetching.delivery import deliver
from inventorlab.fetching.meter import in_units
from inventorlab.fetching.offers import Offer, Request
from inventorlab.fetching.record import fetched_into
from inventorlab.fetching.routes import ROUTES, WITHOUT_KEY
from inventorlab.sources.catalog import Found, sources


@dataclass
class Session:
    """One service's failure costs the others nothing."""

    request: Request
    folders: Mapping[str, Path]
    offers: list[Offer] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def ask(self, names: list[str]) -> None:
        """Nothing is downloaded or ordered yet."""
        request = self.request
        for name in sorted(names, key=lambda name: name in WITHOUT_KEY.values()):
            with self._trying(name):
                if offer := ROUTES[name](request):
                    self.offers.append(offer)
                    self._describe(offer)
                    coming = dict.fromkeys(offer.sources, Found({}, ()))
                    request = replace(request, found={**request.found, **coming})
                else:
                    request.say(f"{name}: already in {self.folders[name]}; nothing to fetch.\n")

    @property
    def size(self) -> str:
        total = sum(file.size or 0 for offer in self.offers for file in offer.files)
        to_order = any(offer.order for offer in self.offers)
        return " and ".join(
            [in_units(total)] * bool(total) + ["what IPUMS makes to order"] * to_order
        )

    def download(self) -> None:
        """Extracts come first: they may be refused, and what goes with them is little use alone."""
        for offer in sorted(self.offers, key=lambda offer: offer.order is None):
            with self._trying(offer.sources[0]):
                for path in deliver(offer, self.folders):
                    self.request.say(f"Saved {path}")

    def _describe(self, offer: Offer) -> None:
        lines = [f"{' and '.join(offer.sources)}, from {offer.connection.service}"]
        lines += [f"  {file.name}: {in_units(file.size)}" for file in offer.files]
        if offer.order:
            lines.append("  An extract, whose size is known once it is made.")
        lines += [f"  {note}" for note in offer.notes]
        for name in offer.sources:
            lines.append(f"  Terms: {sources()[name].credit}")
            own = [
                p.name
                for p in self.request.found[name].paths
                if p.name not in fetched_into(p.parent)
            ]
            if own:
                lines.append(
                    f"  Warning: your {', '.join(own)} will stay. If from another release, "
                    "their ids will not match those of the new files: move them away first."
                )
        self.request.say("\n".join([*lines, ""]))

    @contextmanager
    def _trying(self, name: str) -> Iterator[None]:
        try:
            yield
        except FetchError as error:
            by_hand = f"{sources()[name].access} Put the files in {self.folders[name]}."
            self.failures.append(f"{name}: {error} To get it by hand: {by_hand}")
        except InputError as error:
            self.failures.append(f"{name}: {error}")
        except OSError as error:
            self.failures.append(
                f"{name}: {error}. Check free space and permissions, then fetch again."
            )
