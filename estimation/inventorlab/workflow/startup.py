"""What happens once, when the Snakefile loads and when the run starts and ends."""

import os
import sys
import time
from collections.abc import Iterable
from contextlib import chdir
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NoReturn

from inventorlab.errors import InventorlabError
from inventorlab.workflow import briefing
from inventorlab.workflow.configuration import merged_config
from inventorlab.workflow.locks import release_dead_locks
from inventorlab.workflow.machine import usable_cores, usable_memory_mb
from inventorlab.workflow.plan import Plan
from inventorlab.workflow.receipts import keep_receipts
from inventorlab.workflow.targets import check_targets
from inventorlab.workflow.terminal import Terminal

SECONDS_TO_OBJECT = 10


@dataclass
class Run:
    """One run as its user sees it. The defaults are those of plain `snakemake`."""

    targets: list[str] = field(default_factory=list)
    brief: bool = False
    """Whether progress by study takes the place of Snakemake's log."""
    dry: bool = False
    quiet: bool = False
    interrupted: bool = False
    _started: float | None = None
    _ended: bool = False
    _terminal: Terminal | None = None

    def load(self, workflow: Any) -> Plan:
        """Read the settings, find the data, and fit Snakemake to this machine."""
        self._workflow, self._folder = workflow, Path.cwd()
        files = [Path(workflow.basedir) / "workflow/config.yaml", *workflow.overwrite_configfiles]
        try:
            self._plan = Plan(merged_config(files, workflow.config_settings.config_args))
            self._plan.check()
        except InventorlabError as error:
            _stop(error)
        keep_receipts()
        if workflow.is_main_process:
            _fit_to_machine(workflow)
            release_dead_locks()
            self._terminal = Terminal(self.brief, self.quiet)
        return self._plan

    def check(self, rules: Iterable[Any]) -> None:
        try:
            check_targets(self.targets, list(rules))
        except InventorlabError as error:
            _stop(error)

    def start(self) -> None:
        """Called when there is something to do."""
        assert self._terminal
        jobs = list(self._workflow.dag.needrun_jobs())
        self._say(briefing.basis(self._plan), briefing.files_not_read(self._plan))
        if replaced := briefing.real_results_at_risk(self._plan, jobs):
            self._say(replaced, always=True)
            if sys.stderr.isatty() and sys.stdin.isatty():
                self._say(
                    [f"To keep them, press Ctrl-C within {SECONDS_TO_OBJECT} seconds."], always=True
                )
                time.sleep(SECONDS_TO_OBJECT)
        _let_scheduler_sleep(self._workflow)
        self._started = time.time()
        self._terminal.start(jobs)

    def end(self, succeeded: bool) -> None:
        if self._ended or not self._terminal:
            return
        self._ended = True
        self._terminal.stop()
        idle = self._terminal.nothing_to_do and not self.dry
        with chdir(self._folder):
            if (self._started and not self.interrupted) or idle:
                self._sum_up(succeeded, idle)
            elif self.dry and succeeded:
                at_risk = briefing.real_results_at_risk(
                    self._plan, self._workflow.dag.needrun_jobs()
                )
                self._say(briefing.basis(self._plan), briefing.files_not_read(self._plan), at_risk)

    def interrupt(self, *_: object) -> NoReturn:
        self.interrupted = True
        if self._terminal:
            self._terminal.silence()
        raise KeyboardInterrupt

    def _sum_up(self, succeeded: bool, idle: bool) -> None:
        assert self._terminal
        dag, plan = self._workflow.dag, self._plan
        done = [job for job in dag.jobs if dag.finished(job) or not dag.needrun(job)]
        if idle and self.brief:
            self._say(["Nothing to be done: every result is up to date."])
        self._say(briefing.basis(plan), briefing.headlines(done))
        self._say(briefing.files_not_read(plan), briefing.warnings(done), always=True)
        if succeeded:
            self._say(
                briefing.where_to_look(done, self.targets, bool(plan.settings.studies) and not idle)
            )
        else:
            self._say(
                briefing.failures(self._terminal.failed) or self._terminal.errors, always=True
            )

    def _say(self, *paragraphs: list[str], always: bool = False) -> None:
        if always or not self.quiet:
            for lines in filter(None, paragraphs):
                print(*lines, "", sep="\n", file=sys.stderr, flush=True)


current = Run()


def _stop(error: InventorlabError) -> NoReturn:
    """Snakemake would wrap any exception raised in the Snakefile in a traceback."""
    print(f"Error: {error}", file=sys.stderr, flush=True)
    os._exit(1)


def _fit_to_machine(workflow: Any) -> None:
    """Keep a local run within the cores and memory that it may use, whatever `--cores` says."""
    if workflow.resource_settings.nodes is not None:
        return
    if (workflow.resource_settings.cores or 0) > usable_cores():
        workflow.register_resource("_cores", usable_cores())
    if not any(name.startswith("mem") for name in workflow.global_resources):
        workflow.register_resource("mem_mb", usable_memory_mb())


def _let_scheduler_sleep(workflow: Any) -> None:
    """Drop Snakemake's default limit on the rate of submissions, which is no use on one machine.

    Under it, each finished job leaves a timer that wakes the scheduler every second until the end.
    """
    limit = workflow.scheduling_settings.max_jobs_per_timespan
    if (
        workflow.resource_settings.nodes is None
        and limit
        and limit.max_jobs >= 100 * limit.timespan
    ):
        workflow.scheduler.job_rate_limiter = None


def start_long_chains_first(rules: Iterable[Any]) -> None:
    """Data, then calibrations, then experiments. Pages and figures fill the gaps at the end.

    Before all these comes one job of each model that needs no data. It compiles the model's
    kernels once, where calibration starts would each do so side by side.
    """
    ranks = {"reports/": 0, "/pages/": 0, "/starts/": 2, "/calibration.json": 2, "/models/": 1}
    compiled = set()
    for rule in rules:
        outputs = " ".join(map(str, rule.output))
        rule.priority = next((rank for part, rank in ranks.items() if part in outputs), 3)
        if rule.priority == 1 and not (rule.input or rule.has_wildcards()):
            model = outputs.partition("/models/")[2].partition("/")[0]
            rule.priority = 1 if model in compiled else 4
            compiled.add(model)


def microdata_threads() -> int:
    """A job that asks for the whole machine waits until every other job has run."""
    return 2 if usable_cores() > 2 else 1
