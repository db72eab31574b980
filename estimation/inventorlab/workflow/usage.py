"""What each job read, wrote and cost, kept beside its log."""

import resource
import sys
from pathlib import Path

from inventorlab.core.storage import load
from inventorlab.core.validation import Record


class Usage(Record):
    rule: str
    function: str
    inputs: list[str]
    outputs: list[str]
    seconds: float
    peak_mb: float
    declared_mb: float
    warnings: list[str] = []


def usage_file(log: Path) -> Path:
    return log.with_suffix(".usage.json")


def peak_mb() -> float:
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, getrusage would count the parent's memory before exec
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) / 1024
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 2**20


def jobs_behind(output: Path, logs: Path) -> list[Usage]:
    """The recorded jobs that led to a file, leaving out those of runs with other settings."""
    records = [load(Usage, path) for path in sorted(logs.rglob("*.usage.json"))]
    makers = {made: job for job in records for made in job.outputs}
    found: dict[str, Usage] = {}
    waiting = [str(output)]
    while waiting:
        job = makers.get(waiting.pop())
        if job and job.outputs[0] not in found:
            found[job.outputs[0]] = job
            waiting += job.inputs
    return list(found.values())
