"""What happens once, when the Snakefile loads and when the run ends."""

import fcntl
import os
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from inventorlab.errors import InventorlabError
from inventorlab.workflow.configuration import merged_config
from inventorlab.workflow.plan import Plan
from inventorlab.workflow.settings import merge

LARGEST_JOB_MB = 8000


def plan_run(workflow: Any, overrides: Mapping[str, Any]) -> Plan:
    """Snakemake has read `--configfile` into `overrides`, but passed over any repeated key."""
    try:
        files = [f"{workflow.basedir}/workflow/config.yaml", *workflow.overwrite_configfiles]
        plan = Plan(merge(merged_config(map(Path, files)), dict(overrides)))
        plan.check()
    except InventorlabError as error:
        # Snakemake would wrap any exception raised here in a traceback.
        print(f"Error: {error}", file=sys.stderr, flush=True)
        os._exit(1)
    return plan


def fit_to_machine(workflow: Any) -> None:
    """Keep a local run within this machine's cores and memory, whatever `--cores` says."""
    if workflow.resource_settings.nodes is not None or not workflow.is_main_process:
        return
    if (workflow.resource_settings.cores or 0) > usable_cores():
        workflow.register_resource("_cores", usable_cores())
    if not any(name.startswith("mem") for name in workflow.global_resources):
        memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 10**6
        workflow.register_resource("mem_mb", max(memory, LARGEST_JOB_MB))


def start_long_chains_first(rules: Iterable[Any]) -> None:
    """Data, then calibrations, then experiments. Pages and figures fill the gaps at the end."""
    ranks = {"reports/": 0, "/pages/": 0, "/starts/": 2, "/calibration.json": 2, "/models/": 1}
    for rule in rules:
        outputs = " ".join(map(str, rule.output))
        rule.priority = next((rank for part, rank in ranks.items() if part in outputs), 3)


def microdata_threads() -> int:
    """A job that asks for the whole machine waits until every other job has run."""
    return 2 if usable_cores() > 2 else 1


def release_dead_locks() -> None:
    """Remove Snakemake's locks if the run that made them was killed.

    Every live run holds a shared lock on one file, which the system frees when the run ends.
    """
    Path(".snakemake").mkdir(exist_ok=True)
    descriptor = os.open(".snakemake/live", os.O_CREAT | os.O_RDWR)
    with suppress(OSError):  # another run is live, or the file system has no locks
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        for lock in Path(".snakemake/locks").glob("*"):
            lock.unlink()
    with suppress(OSError):
        fcntl.flock(descriptor, fcntl.LOCK_SH)


def usable_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def announce(plan: Plan) -> None:
    for study in plan.settings.studies:
        print(f"{study}: {plan.origin(study)} data", file=sys.stderr)


def point_to_report() -> None:
    if (index := Path("reports/index.html")).exists():
        print(f"The report is at {index.resolve()}", file=sys.stderr)


def repeat_errors(since: float) -> None:
    """Repeat the failed jobs' messages, which later jobs have scrolled away."""
    for log in sorted(Path("logs").rglob("*.log")):
        if log.stat().st_mtime >= since:
            _, failed, message = log.read_text("utf-8", "replace").partition("\nError: ")
            if failed:
                print(f"Failed ({log}): {message.strip()}", file=sys.stderr)
