"""What happens once, when the Snakefile loads and when the run ends."""

import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from inventorlab.errors import InventorlabError
from inventorlab.workflow.plan import Plan


def plan_run(config: Mapping[str, Any]) -> Plan:
    try:
        plan = Plan(config)
        plan.check()
    except InventorlabError as error:
        # Snakemake would wrap any exception raised here in a traceback.
        print(f"Error: {error}", file=sys.stderr, flush=True)
        os._exit(1)
    return plan


def fit_to_machine(workflow: Any) -> None:
    """Keep a local run within the cores that this process may use, whatever `--cores` says."""
    asked = workflow.resource_settings.cores
    if workflow.resource_settings.nodes is None and asked and asked > usable_cores():
        workflow.register_resource("_cores", usable_cores())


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
