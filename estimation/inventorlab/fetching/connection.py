"""Requests to one service: politely, patiently, and with its key going nowhere else."""

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime
from ipaddress import ip_address
from typing import Any
from urllib.parse import urljoin, urlsplit

import requests

import inventorlab
from inventorlab.errors import InventorlabError

TIMEOUT = (20, 120)
"""Seconds to connect, and of silence once connected."""
MOST_REDIRECTS = 8
PAUSES = (1, 2, 4)
"""Seconds before each further try after a lost connection or a server's fault."""
RATE_PAUSES = (2, 5, 15, 30, 60, 60)
"""The same for a service that says to slow down, but not for how long."""
LONGEST_WAIT = 3600


class FetchError(InventorlabError):
    """A service did not give what was asked. `status` is that of its reply, if it refused."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


@dataclass
class Connection:
    service: str
    """Its name, for messages."""
    home: str
    """Its scheme and host."""
    say: Callable[[str], None]
    mirror: str | None = None
    """Takes the place of `home`."""
    key: str = field(default="", repr=False)
    _not_before: float = 0

    def __post_init__(self) -> None:
        base = urlsplit(self.mirror or self.home)
        if self.key and base.scheme != "https" and not _is_this_machine(base.hostname):
            raise FetchError(
                f"A key would go to {base.hostname} unencrypted. Use an https address."
            )

    def address(self, link: str) -> str:
        """Of a path, or of a link that the service gave, which on a mirror may still name home."""
        whole = urljoin(self.home, link)
        if self.mirror and _origin(whole) == _origin(self.home):
            return self.mirror.rstrip("/") + urlsplit(whole)._replace(scheme="", netloc="").geturl()
        return whole

    def public_address(self, link: str) -> str:
        """For the record: without a password or a signature."""
        parts = urlsplit(self.address(link))
        return self.quote(f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}")

    def json(self, link: str, body: Mapping[str, Any] | None = None) -> Any:
        """With a body, the request is a POST."""
        with self.open(link, body=body, stream=False) as reply:
            try:
                return reply.json()
            except ValueError:
                raise FetchError(
                    f"{self.service} sent a web page or text in place of data."
                ) from None

    @contextmanager
    def expecting(self, what: str) -> Iterator[None]:
        """Around code that picks a reply apart."""
        try:
            yield
        except (LookupError, TypeError, ValueError, AttributeError):
            raise FetchError(
                f"{self.service}'s {what} is not in the form that it used to have."
            ) from None

    def open(
        self,
        link: str,
        headers: Mapping[str, str] | None = None,
        body: Mapping[str, Any] | None = None,
        stream: bool = True,
    ) -> requests.Response:
        """A successful reply. A POST is repeated only where the service surely did not act on it."""
        pauses, rate_pauses = iter(() if body else PAUSES), iter(RATE_PAUSES)
        while True:
            self._wait(self._not_before - time.time())
            try:
                reply = self._follow(self.address(link), dict(headers or {}), body, stream)
            except requests.RequestException as error:
                if isinstance(error, requests.exceptions.SSLError) or not (
                    pause := next(pauses, 0)
                ):
                    host = urlsplit(self.address(link)).hostname
                    raise FetchError(f"{self.service} ({host}) {_unreachable(error)}.") from None
                time.sleep(pause)
                continue
            stated = _stated_wait(reply)
            self._not_before = time.time() + (stated or 0)
            if reply.ok:
                return reply
            status = reply.status_code
            pause = (
                next(rate_pauses, 0) if status == 429 else next(pauses, 0) if status >= 500 else 0
            )
            if not pause:
                raise self._refusal(reply)
            reply.close()
            if not stated:
                self._not_before += pause

    def _follow(
        self, address: str, headers: dict[str, str], body: Mapping[str, Any] | None, stream: bool
    ) -> requests.Response:
        headers |= {
            "User-Agent": f"inventorlab/{inventorlab.__version__} (research data download)",
            "Accept-Encoding": "identity",  # or ranges and sizes would be those of other bytes
        }
        keyed = bool(self.key) and _origin(address) == _origin(self.mirror or self.home)
        for _ in range(MOST_REDIRECTS):
            reply = requests.request(
                "POST" if body else "GET",
                address,
                headers=headers | ({"Authorization": self.key} if keyed else {}),
                json=body,
                auth=lambda request: request,  # keeps ~/.netrc from adding or replacing a key
                allow_redirects=False,
                stream=stream,
                timeout=TIMEOUT,
            )
            if not reply.is_redirect:
                return reply
            reply.close()
            address, keyed = urljoin(address, reply.headers["Location"]), False
            if body or urlsplit(address).scheme not in ("http", "https"):
                raise FetchError(
                    f"{self.service} has moved to {self.quote(address.partition('?')[0])}."
                )
        raise FetchError(f"{self.service} redirects without end.")

    def _wait(self, seconds: float) -> None:
        if seconds > LONGEST_WAIT:
            raise FetchError(
                f"{self.service} asks to wait {seconds / 3600:.1f} hours. Try again then."
            )
        if seconds > 0:
            self.say(f"Waiting {seconds:.0f} s, as {self.service} is busy or limits requests.")
            time.sleep(seconds)

    def _refusal(self, reply: requests.Response) -> FetchError:
        with reply:
            try:
                content = reply.json()
                detail = (
                    content.get("detail") or content.get("error") or content.get("message") or ""
                )
            except (ValueError, AttributeError, requests.RequestException):
                detail = ""
        status = reply.status_code
        if status in (401, 403):
            what = "refused the key" if self.key else "refused the request"
        elif status in (404, 410):
            what = "no longer has this at its old address"
        else:
            what = (
                "is too busy"
                if status == 429
                else "failed"
                if status >= 500
                else "refused the request"
            )
        detail = "; ".join(map(str, detail)) if isinstance(detail, list) else detail
        said = f": {self.quote(detail)}" if detail else ""
        return FetchError(f"{self.service} {what} (HTTP {status}{said}).", status)

    def quote(self, text: object) -> str:
        """A service's words, without the key or anything that a terminal would obey."""
        words = str(text).replace(self.key, "<key>") if self.key else str(text)
        return "".join(letter if letter.isprintable() else " " for letter in words)[:300]


def _origin(address: str) -> tuple[str, str]:
    parts = urlsplit(address)
    return parts.scheme, parts.netloc.lower()


def _is_this_machine(host: str | None) -> bool:
    try:
        return host == "localhost" or ip_address(host or "").is_loopback
    except ValueError:
        return False


def _unreachable(error: requests.RequestException) -> str:
    if isinstance(error, requests.exceptions.SSLError):
        return "has a certificate that cannot be verified. Behind a proxy, set REQUESTS_CA_BUNDLE"
    return "does not answer. Check your connection"


def _stated_wait(reply: requests.Response) -> float | None:
    """Retry-After is seconds or a date; X-RateLimit-Reset is a Unix time, and counts once none remain."""
    headers = reply.headers
    try:
        if not reply.ok and (after := headers.get("Retry-After", "").strip()):
            until = None if after.isdigit() else parsedate_to_datetime(after).timestamp()
            return float(after) if until is None else max(until - time.time(), 0)
        if headers.get("X-RateLimit-Remaining") == "0":
            return max(float(headers.get("X-RateLimit-Reset", 0)) - time.time(), 0)
    except ValueError:
        pass  # a header that cannot be read says nothing
    return None
