"""What a run tells its user at the start and at the end, as paragraphs of lines."""

import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from inventorlab.workflow.plan import Plan
from inventorlab.workflow.usage import usage_file

MOST_LINES = 8
ALL_WARNINGS = Path("logs/warnings.txt")
INDEX = "reports/index.html"


def basis(plan: Plan) -> list[str]:
    """What each study rests on, and why."""
    return [f"{study}: {plan.basis(study)}" for study in plan.settings.studies]


def files_not_read(plan: Plan) -> list[str]:
    by_reason = defaultdict(list)
    for path, reason in plan.unused.items():
        by_reason[reason].append(str(path))
    lines = [f"  {_some(paths)}: {reason}" for reason, paths in by_reason.items()]
    if len(lines) > MOST_LINES:
        rest = [path for paths in list(by_reason.values())[MOST_LINES - 1 :] for path in paths]
        lines[MOST_LINES - 1 :] = [f"  {_some(rest)}"]
    return ["Files that are not read (`inventorlab sources` lists all):", *lines] if lines else []


def _some(names: Sequence[str], most: int = 6) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def real_results_at_risk(plan: Plan, jobs: Iterable[Any]) -> list[str]:
    """A study's moment file says what its results rest on."""
    outputs = [str(output) for job in jobs for output in job.output]
    studies = [
        study
        for study in plan.settings.studies
        if plan.origin(study) == "synthetic"
        and _stored(Path(f"data_interim/moments/{study}.json")).get("provenance") == "real"
        and any(study in Path(output).with_suffix("").parts for output in outputs)
    ]
    if not studies:
        return []
    return [
        f"Warning: this run replaces the real results of {' and '.join(studies)} with synthetic "
        "ones. If the real files are elsewhere, add `--config data_raw=FOLDER`."
    ]


def _stored(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _made(jobs: Iterable[Any]) -> list[str]:
    return [str(output) for job in jobs for output in job.output]


def headlines(jobs: Iterable[Any]) -> list[str]:
    """Only where they are this run's: an older file may rest on other data."""
    if (path := "reports/headlines.json") not in _made(jobs) or not Path(path).exists():
        return []
    from inventorlab.report.summary import headline_lines  # loads the numerical libraries

    return list(headline_lines(Path(path)))


def warnings(jobs: Iterable[Any]) -> list[str]:
    """Those of every job behind the results, whether it ran now or earlier."""
    logs = sorted(Path(job.log[0]) for job in jobs if job.log)
    said = [text for log in logs for text in _stored(usage_file(log)).get("warnings", ())]
    lines = [f"Warning: {' '.join(text.split())}" for text in dict.fromkeys(said)]
    if len(lines) > MOST_LINES:
        ALL_WARNINGS.write_text("\n".join(lines) + "\n", "utf-8")
        lines[MOST_LINES:] = [f"{len(lines) - MOST_LINES} more warnings are in {ALL_WARNINGS}."]
    return lines


def where_to_look(jobs: Iterable[Any], targets: Sequence[str], outdates_report: bool) -> list[str]:
    made = _made(jobs)
    pages = [name for name in made if name.startswith("reports/") and name.endswith(".html")]
    if INDEX in made:
        return [f"The report is at {Path(INDEX).resolve()}"]
    lines = [f"The page is at {Path(page).resolve()}" for page in pages]
    if not pages:
        places = [t if Path(t).exists() else f"data_interim/{t}" for t in targets]
        lines = [
            f"The results are in {_some([p for p in places if Path(p).exists()] or ['data_interim'])}"
        ]
    if outdates_report and Path(INDEX).exists():
        lines.append(f"{INDEX} is from an earlier run. Run with no target to update it.")
    return lines


def failures(logs: Iterable[Path]) -> list[str]:
    """One message for each fault, however many jobs met it."""
    by_message: dict[str, Path] = {}
    for log in logs:
        text = log.read_text("utf-8", "replace") if log.exists() else ""
        message = f"\n{text}".partition("\nError: ")[2].strip() or (
            "the step was stopped without a message, most likely for lack of memory, disk space "
            "or time. Free some, or run with `--cores 1`."
        )
        by_message.setdefault(message, log)
    return [f"Failed ({log}): {message}" for message, log in by_message.items()]
