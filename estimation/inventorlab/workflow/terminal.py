"""Follows Snakemake's log, and shows progress by study in its place."""

import logging
import sys
import time
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, ProgressColumn, Task, TextColumn
from rich.table import Column
from rich.text import Text
from snakemake.logging import logger
from snakemake_interface_logger_plugins.common import LogEvent

from inventorlab.workflow.locks import lock_holders

_SOURCES = ("data_interim/synthetic/", "data_interim/clean/")
MILESTONES = 5
"""Where the output is a file, a line marks each fifth of the jobs."""


def group_of(job: Any) -> str:
    """Jobs are grouped by the folder of their logs, which is their study's name."""
    if any(str(output).startswith(_SOURCES) for output in job.output):
        return "sources"  # which studies share
    parts = Path(job.log[0]).parts
    return "report" if len(parts) < 3 else parts[1]


class Terminal(logging.Handler):
    def __init__(self, brief: bool, quiet: bool) -> None:
        super().__init__(logging.INFO)
        self.nothing_to_do = False
        self.failed: list[Path] = []
        """The logs of the jobs that failed."""
        self.errors: list[str] = []
        """Snakemake's own, held back once jobs run, since a job's message says it better."""
        self._brief, self._shown = brief, brief and not quiet
        self._warned: set[str] = set()
        self._jobs: dict[int, Any] = {}
        self._running: dict[int, Any] = {}
        self._total, self._done = Counter[str](), Counter[str]()
        self._bars: Progress | None = None
        self._began = time.monotonic()
        if brief:
            _remove_snakemakes_output()
        logger.addHandler(self)

    def start(self, jobs: Iterable[Any]) -> None:
        self._jobs = {job.jobid: job for job in jobs if job.log}
        self._total.update(sorted(map(group_of, self._jobs.values()), key=_place))
        if self._shown and sys.stderr.isatty():
            columns = TextColumn("{task.description}"), BarColumn(20), MofNCompleteColumn()
            self._bars = Progress(*columns, _Doing(self._running), console=Console(stderr=True))
            self._tasks = {
                name: self._bars.add_task(name, total=n) for name, n in self._total.items()
            }
            self._bars.start()

    def stop(self) -> None:
        if self._bars:
            self._bars.stop()
            self._bars = None
        if self._shown and self._jobs:
            print(file=sys.stderr)

    def silence(self) -> None:
        _remove_snakemakes_output()
        self._brief = self._shown = False
        self.stop()

    def emit(self, record: Any) -> None:
        event, message = getattr(record, "event", None), str(record.msg)
        if message.startswith("Nothing to be done"):
            self.nothing_to_do = True
        elif event == LogEvent.JOB_INFO and record.jobid in self._jobs:
            self._running[record.jobid] = self._jobs[record.jobid]
        elif event == LogEvent.JOB_FINISHED and record.job_id in self._jobs:
            self._running.pop(record.job_id, None)
            self._advance(group_of(self._jobs[record.job_id]))
        elif event == LogEvent.JOB_ERROR and record.jobid in self._jobs:
            self._running.pop(record.jobid, None)
            if (log := Path(record.log[0])) not in self.failed:
                self.failed.append(log)
                self._line(f"{group_of(self._jobs[record.jobid])}: a step failed; the others go on")
        elif self._brief and record.levelno >= logging.ERROR and self._jobs:
            self.errors.append(message)
        elif self._brief and record.levelno >= logging.ERROR:
            print(_in_plain_words(message), file=sys.stderr)
        elif self._brief and record.levelno == logging.WARNING and message not in self._warned:
            self._warned.add(message)  # a cluster's executor repeats itself for every job
            print(message, file=sys.stderr)

    def _advance(self, group: str) -> None:
        self._done[group] += 1
        done, total = self._done.total(), self._total.total()
        if self._bars:
            self._bars.advance(self._tasks[group])
        elif self._done[group] == self._total[group]:
            self._line(f"{group}: done ({done} of {total} steps in all)")
        elif (
            total > 4 * MILESTONES and done * MILESTONES // total > (done - 1) * MILESTONES // total
        ):
            begun = (name for name in self._total if 0 < self._done[name] < self._total[name])
            self._line(", ".join(f"{n} {self._done[n]}/{self._total[n]}" for n in begun))

    def _line(self, text: str) -> None:
        if self._shown:
            minutes, seconds = divmod(round(time.monotonic() - self._began), 60)
            print(f"[{minutes}:{seconds:02}] {text}", file=sys.stderr, flush=True)


class _Doing(ProgressColumn):
    """The running rules of a group, or the latest word of one that reports its progress."""

    max_refresh = 0.5

    def __init__(self, running: dict[int, Any]) -> None:
        super().__init__(Column(no_wrap=True))
        self._running = running

    def render(self, task: Task) -> Text:
        jobs = [job for job in list(self._running.values()) if group_of(job) == task.description]
        return Text(", ".join(dict.fromkeys(map(_latest_word, jobs))), style="dim")


def _latest_word(job: Any) -> str:
    try:
        _, said, rest = Path(job.log[0]).read_text("utf-8", "replace").rpartition("\n... ")
    except OSError:  # not begun, or queued on a cluster
        said = ""
    return rest.partition("\n")[0] if said else str(job.rule.name).replace("_", " ")


def _place(group: str) -> tuple[bool, bool, str]:
    return group != "sources", group == "report", group


def _remove_snakemakes_output() -> None:
    """Its log file in `.snakemake/log` stays complete."""
    for handler in list(logger.handlers):
        if handler.name == "DefaultStreamHandler":
            logger.removeHandler(handler)


def _in_plain_words(message: str) -> str:
    if "LockException" not in message:
        return message
    where = " and ".join(lock_holders()) or "some machine"
    return (
        f"Error: another run, on {where}, is using this folder. Wait for it to end. "
        "If it has been killed, run `inventorlab run --unlock` once."
    )
