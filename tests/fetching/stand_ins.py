"""Zenodo, NBER, Dataverse, Stanford and IPUMS as their documents describe them, on loopback."""

import hashlib
import io
import json
import re
import threading
import zipfile
from collections import defaultdict
from contextlib import contextmanager
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

KEY = "a-key-for-the-stand-in"
ZENODO = "/api/records/15783125"
NBER = "/~jbessen/pat76_06_assg.dta.zip"
AUTHORS = "/~chadj/TalentReplication701.zip"
DATAVERSE = "/api/datasets/:persistentId/"


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return buffer.getvalue()


@dataclass
class Seen:
    method: str
    path: str
    headers: dict


class Services(ThreadingHTTPServer):
    """`faults[path]` lists functions of the handler, each of which answers one request instead."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.files = {}  # by path
        self.zenodo = {}  # by key
        self.invpat = "invpat.csv", b""
        self.samples = {}  # an extract's data and codebook, by its first sample
        self.extracts = []
        self.expired = set()
        self.polls = defaultdict(int)
        self.faults = defaultdict(list)
        self.seen = []

    def requests_for(self, path):
        return [seen for seen in self.seen if seen.path == path]

    def handle_error(self, *_):
        pass  # a client that has what it wants may hang up


@contextmanager
def running():
    with Services() as services:
        threading.Thread(target=services.serve_forever, args=[0.005], daemon=True).start()
        yield services
        services.shutdown()


class Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def do_GET(self):
        path, self.query = urlsplit(self.path).path, parse_qs(urlsplit(self.path).query)
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.seen.append(Seen(self.command, path, dict(self.headers)))
        self.cut_after = None
        if not (self.server.faults[path] and self.server.faults[path].pop(0)(self) != "go on"):
            self.answer(path)

    do_POST = do_GET

    def answer(self, path):
        server = self.server
        if path in server.files:
            self.send_file(server.files[path])
        elif path == ZENODO:
            self.send(200, {"files": [self.on_zenodo(*file) for file in server.zenodo.items()]})
        elif match := re.fullmatch(f"{ZENODO}/files/(.+)/content", path):
            self.send_file(server.zenodo[match[1]])
        elif path.startswith(("/api/datasets", "/api/access")):
            self.dataverse(path)
        elif path.startswith(("/extracts", "/downloads")):
            self.ipums(path)
        else:
            self.send(404, b"<html>Not found</html>")

    def on_zenodo(self, key, content):
        link = f"{self.server.url}{ZENODO}/files/{key}/content"
        checksum = f"md5:{hashlib.md5(content).hexdigest()}"
        return {"key": key, "size": len(content), "checksum": checksum, "links": {"self": link}}

    def dataverse(self, path):
        name, content = self.server.invpat
        if self.headers["User-Agent"].startswith("python-requests"):
            self.send(403, b"<html>Forbidden</html>")
        elif path == DATAVERSE and self.query["persistentId"] == ["doi:10.7910/DVN/5F1RRI"]:
            table = {"id": 7, "filename": "invpat.tab", "filesize": 1, "originalFileName": name}
            table |= {"originalFileSize": len(content), "md5": hashlib.md5(content).hexdigest()}
            files = [{"id": 6, "filename": "invpat.sqlite3", "filesize": 9}, table]
            self.send(200, {"data": {"latestVersion": {"files": [{"dataFile": f} for f in files]}}})
        elif path == "/api/access/datafile/7" and self.query["format"] == ["original"]:
            self.server.files["/bucket/7"] = content
            self.send(303, b"", Location="/bucket/7?signature=short-lived")

    def ipums(self, path):
        server = self.server
        if self.headers.get("Authorization") != KEY:
            return self.send(401, {"error": f"Invalid key {self.headers.get('Authorization')}"})
        if self.command == "POST":
            assert self.query == {"collection": ["usa"], "version": ["2"]}
            server.extracts.append(wanted := json.loads(self.body))
            if unknown := [name for name in wanted["samples"] if not re.match(r"us\d{4}", name)]:
                return self.send(400, {"type": "SemanticValidationError", "detail": unknown})
            return self.send(200, self.extract(len(server.extracts), "queued"))
        number = int(re.search(r"\d+", path)[0])
        if number > len(server.extracts):
            return self.send(404, {"error": "Not found"})
        if path.startswith("/downloads"):
            return self.send_file(self.made(number)[path.endswith(".xml")])
        server.polls[number] += 1
        self.send(200, self.extract(number, "completed" if server.polls[number] > 1 else "started"))

    def made(self, number):
        return self.server.samples[next(iter(self.server.extracts[number - 1]["samples"]))]

    def extract(self, number, status):
        links = {}
        if status == "completed" and number not in self.server.expired:
            parts = zip(("data", "ddiCodebook"), ("dat.gz", "xml"), self.made(number), strict=True)
            for part, suffix, content in parts:
                links[part] = {
                    "url": f"{self.server.url}/downloads/usa/{number}/usa_{number:05}.{suffix}",
                    "bytes": len(content),
                    "sha256": hashlib.sha256(content).hexdigest(),
                }
        definition = self.server.extracts[number - 1] | {"collection": "usa", "version": 2}
        return {
            "number": number,
            "status": status,
            "downloadLinks": links,
            "extractDefinition": definition,
        }

    def send_file(self, content):
        tag = f'"{hashlib.md5(content).hexdigest()}"'
        asked = re.fullmatch(r"bytes=(\d+)-(\d*)", self.headers.get("Range", ""))
        if not asked or self.headers.get("If-Range", tag) != tag:
            return self.send(200, content, ETag=tag)
        first, last = int(asked[1]), int(asked[2] or len(content) - 1)
        if first >= len(content):
            return self.send(416, b"")
        where = {"Content-Range": f"bytes {first}-{last}/{len(content)}"}
        self.send(206, content[first : last + 1], ETag=tag, **where)

    def send(self, status, content, **headers):
        body = content if isinstance(content, bytes) else json.dumps(content).encode()
        self.send_response(status)
        for name, value in (headers | {"Content-Length": len(body)}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body[: self.cut_after])


def reply(status, content=b"", **headers):
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    return lambda handler: handler.send(status, content, **named)


def cut(after):
    """The usual answer, with the connection lost after so many bytes of it."""

    def fault(handler):
        handler.cut_after = after
        return "go on"

    return fault


def deaf_to_ranges(handler):
    del handler.headers["Range"]
    return "go on"
