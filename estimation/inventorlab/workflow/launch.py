"""From the user's command line to a run of Snakemake.

Settings are read here and handed over as one JSON file, since Snakemake opens settings files as
UTF-8 alone, reads `NO` as false, and lets a repeated key or option replace the first without a word.
"""

import hashlib
import io
import json
import os
import re
import signal
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any

from snakemake.cli import args_to_api, parse_args

from inventorlab.errors import InputError, InventorlabError, SettingError
from inventorlab.workflow import startup
from inventorlab.workflow.calls import QUIET_JOBS
from inventorlab.workflow.configuration import merged_config
from inventorlab.workflow.machine import usable_cores

COPIES = Path(".snakemake/settings")
_WANT_THE_LOG = re.compile(
    r"dryrun|printshellcmds|show_failed_logs|debug|debug_dag|logger|lint|list_\w+|(detailed_)?summary"
    r"|dag|\w+graph|d3dag|unlock|cleanup_\w+|delete_\w+|report|reporter|archive|generate_unit_tests"
)
"""Snakemake's options whose answer is in its log, and those that run no job."""


def launch(
    snakefile: Path, files: list[Path], entries: list[str], arguments: Sequence[str], verbose: bool
) -> int:
    """Run the workflow, and give the exit code."""
    parser, options = _parse(["--snakefile", str(snakefile), *arguments], verbose)
    # What Snakemake still found came from a profile, or under an abbreviated option.
    config = merged_config((options.configfile or []) + files, (options.config or []) + entries)
    options.configfile, options.config = [_as_json_file(config)], None
    if options.executor in (None, "local"):
        asked = [limit for limit in (options.cores, options.jobs) if limit]
        options.cores, options.jobs = min([*asked, usable_cores()]), None

    brief = not (
        verbose or any(on and _WANT_THE_LOG.fullmatch(name) for name, on in vars(options).items())
    )
    os.environ[QUIET_JOBS] = "1" if brief else ""
    run = startup.current = startup.Run(list(options.targets), brief, dry=options.dryrun)
    run.quiet = options.quiet is not None
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, run.interrupt)
    succeeded = args_to_api(options, parser)
    if run.interrupted:
        raise KeyboardInterrupt
    run.end(succeeded)
    return 0 if succeeded else 1


def _parse(arguments: list[str], verbose: bool) -> tuple[Any, Any]:
    """Snakemake answers a mistyped option with two hundred lines of usage."""
    said = io.StringIO()
    try:
        with redirect_stderr(said):
            parsed: tuple[Any, Any] = parse_args(arguments)
    except SystemExit as stop:
        if not stop.code:
            raise
        fault = said.getvalue().rpartition("error: ")[2].strip().rstrip(".")
        raise SettingError(f"{fault}. `inventorlab run --help` lists the options.") from None
    except Exception as error:  # a faulty profile, or a value that an option refuses
        raise InventorlabError(str(error)) from None
    if verbose:
        sys.stderr.write(said.getvalue())
    return parsed


def _as_json_file(config: dict[str, Any]) -> Path:
    """A file named after its content, so that runs side by side cannot disturb each other."""
    content = json.dumps(config, default=str)
    copy = COPIES / f"{hashlib.sha256(content.encode()).hexdigest()[:16]}.json"
    partial = copy.with_suffix(f".{os.getpid()}")
    try:
        COPIES.mkdir(parents=True, exist_ok=True)
        partial.write_text(content, encoding="ascii")
        partial.replace(copy)
    except OSError as error:
        raise InputError(f"{error}. Check free space and permissions, then run again.") from None
    return copy.absolute()
