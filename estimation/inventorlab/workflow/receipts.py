"""Decides what is out of date by content, where Snakemake would go by dates and paths.

Each output has a receipt: the call that made it, and digests of that job's inputs and of itself.
Receipts lie among the results, so a copy of a project knows as much as the original, and an
output without one is made again.
"""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import snakemake.api  # loads snakemake.workflow, which cannot be imported first
from snakemake.jobs import Job
from snakemake.persistence import ParamsChange
from snakemake.persistence.file import FilePersistence
from snakemake.settings.enums import RerunTrigger

from inventorlab.workflow.fingerprint import content_digest
from inventorlab.workflow.locks import sign_locks

RECEIPTS = Path("data_interim/.receipts")
_MADE_HERE = ("data_interim/", "reports/")


@dataclass(frozen=True)
class Receipt:
    call: str
    inputs: dict[str, str | None]
    digest: str | None


def receipt_of(output: str) -> Receipt | None:
    try:
        return Receipt(**json.loads(_receipt_file(output).read_text()))
    except (OSError, ValueError, TypeError):
        return None  # never made, cut short, or of another release


def _receipt_file(output: str) -> Path:
    return RECEIPTS / f"{output.lstrip('/')}.json"


def _call(job: Any) -> str:
    call = job.params.get("call")
    return str(json.loads(call)["identity"]) if call else repr(list(job.params))


def _inputs(job: Any) -> dict[str, str | None]:
    """A user's file counts by its place in the list, not on the disk.

    An intermediate file that was deleted to save space counts as it was made.
    """
    digests = {}
    for place, name in enumerate(map(str, job.input)):
        digest = content_digest(Path(name))
        if digest is None and (receipt := receipt_of(name)):
            digest = receipt.digest
        digests[name if name.startswith(_MADE_HERE) else str(place)] = digest
    return digests


def why_stale(job: Any, output: str) -> str | None:
    receipt = receipt_of(output)
    if receipt is None:
        return f"nothing records how {output} was made" if Path(output).exists() else None
    if receipt.call != _call(job):
        return "its settings, code or raw files differ"
    # Edits to the report are the user's to make, and to keep until its content changes.
    edited = output.startswith("data_interim/") and Path(output).exists()
    if edited and content_digest(Path(output)) != receipt.digest:
        return f"{output} is not the file that was made"
    return None


@dataclass
class _Change(ParamsChange):
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.reason is not None

    def __str__(self) -> str:
        return self.reason or ""


class ReceiptKeeper(FilePersistence):
    """Snakemake's record of finished jobs, answering from receipts."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._inputs_at_start: dict[Any, dict[str, str | None]] = {}

    def started(self, job: Any, external_jobid: str | None = None) -> None:
        super().started(job, external_jobid)
        if self.dag.workflow.is_main_process:
            self._inputs_at_start[job] = _inputs(job)

    async def finished(self, job: Any) -> None:
        """Called after a failure too, when the outputs are missing."""
        if self.dag.workflow.is_main_process:
            inputs = self._inputs_at_start.pop(job, None) or _inputs(job)
            for output in map(str, job.output):
                file = _receipt_file(output)
                file.unlink(missing_ok=True)
                if digest := content_digest(Path(output)):
                    file.parent.mkdir(parents=True, exist_ok=True)
                    file.write_text(json.dumps(asdict(Receipt(_call(job), inputs, digest))))
        await super().finished(job)

    def has_metadata(self, job: Any) -> bool:
        return True  # or Snakemake would trust the outputs without asking further

    def params_changed(self, job: Any, file: Any = None) -> _Change:
        outputs = [str(output) for output in ([file] if file else job.output)]
        reason = next(filter(None, (why_stale(job, output) for output in outputs)), None)
        return _Change(files=set(outputs) if reason else set(), reason=reason)

    def _input_changed(self, job: Any, file: Any = None) -> bool:
        receipt = receipt_of(str(file))
        return receipt is not None and receipt.inputs != _inputs(job)

    def _write_locks(self, lock_type: str, keys: Any) -> None:
        sign_locks(self.path / "locks")
        super()._write_locks(lock_type, keys)


_oldest_output = Job.output_mintime.fget


async def _oldest_output_if_asked(job: Any) -> float | None:
    """Dates, which copying scrambles, count only under `--rerun-triggers mtime`."""
    by_content = RerunTrigger.INPUT in job.dag.workflow.rerun_triggers
    return None if by_content else await _oldest_output(job)


def keep_receipts() -> None:
    snakemake.workflow.FilePersistence = ReceiptKeeper
    Job.output_mintime = property(_oldest_output_if_asked)
