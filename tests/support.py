import json
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from inventorlab.reading.settings import ReadingSettings
from inventorlab.sources.catalog import sources
from inventorlab.sources.clean import read_source

ROOT = Path(__file__).parents[1]


def inventorlab(*arguments, **options):
    command = [sys.executable, "-m", "inventorlab", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, **options)


def example(name):
    return yaml.safe_load((ROOT / "docs/examples" / name).read_text())


def read(source, path, **options):
    """A source's tables as frames, and the rows that each dropped."""
    with read_source(sources()[source], path, ReadingSettings(**options)) as tables:
        frames = {name: table.frame.collect() for name, table in tables.items()}
        return frames, {name: table.dropped for name, table in tables.items()}


@dataclass
class Project:
    """A folder in which the workflow runs at scale `tiny`."""

    folder: Path
    env: dict | None = field(default=None)

    def attempt(self, *arguments, **settings):
        config = self.folder / "settings.json"
        config.write_text(json.dumps({"scale": "tiny"} | settings, default=str))
        return inventorlab("run", *arguments, "--configfile", config, cwd=self.folder, env=self.env)

    def run(self, *arguments, **settings):
        """The names of the rules that ran, or would with `--dry-run`."""
        done = self.attempt(*arguments, "--verbose", **settings)
        assert done.returncode == 0, done.stderr[-4000:]
        return set(re.findall(r"^(?:local)?rule (\w+):", done.stdout + done.stderr, re.M)) - {"all"}

    def json(self, path):
        return json.loads((self.folder / path).read_text())
