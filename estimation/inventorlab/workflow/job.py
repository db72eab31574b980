"""Runs one rule: calls a library function, logs, and puts its outputs in place atomically.

The function gets the rule's named inputs and outputs as paths, and its parameters converted to
the annotated types. It writes to temporary paths, which are renamed only once it has returned.
"""

import glob
import json
import logging
import os
import shutil
import sys
import time
import traceback
from pathlib import Path
from typing import Any, get_type_hints

from pydantic import TypeAdapter

from inventorlab.core.progress import PROGRESS
from inventorlab.core.references import resolve
from inventorlab.core.storage import save
from inventorlab.errors import InventorlabError
from inventorlab.workflow.garbage import collect_rarely
from inventorlab.workflow.usage import Usage, peak_mb, usage_file

logger = logging.getLogger("inventorlab")


def run(function: str, arguments: dict[str, Any], outputs: dict[str, str]) -> None:
    step = resolve(function)
    hints = get_type_hints(step)
    typed = {  # what the signature does not name is an input file, for its **files
        name: TypeAdapter(hints.get(name, Path)).validate_python(value)
        for name, value in arguments.items()
    }
    partial = {name: _partial(Path(path)) for name, path in outputs.items()}
    try:
        for path in partial.values():
            for leftover in path.parents[1].glob(f".{glob.escape(path.name)}.partial-*"):
                shutil.rmtree(leftover, ignore_errors=True)  # of a job that was killed
            path.parent.mkdir(parents=True)
        step(**typed, **partial)
        for name, path in partial.items():
            _remove(Path(outputs[name]))
            path.replace(outputs[name])
    finally:
        for path in partial.values():
            _remove(path.parent)


def _partial(output: Path) -> Path:
    """Beside the output, hence on its file system, and under its own name."""
    return output.with_name(f".{output.name}.partial-{os.getpid()}") / output.name


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


class _Warnings(logging.Handler):
    """Keeps what a step warns the user of, to be repeated at the end of every run."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.said: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.said.append(record.getMessage())


def _log_to(log: Path) -> None:
    log.write_text("")
    handlers: list[logging.Handler] = [logging.FileHandler(log, encoding="utf-8")]
    if not os.path.samestat(os.fstat(sys.stderr.fileno()), log.stat()):
        handlers.append(logging.StreamHandler(sys.stderr))
        handlers[-1].setLevel(PROGRESS)
    logging.basicConfig(handlers=handlers, format="%(message)s")
    logging.raiseExceptions = False  # on a full disk, the terminal still gets its one message
    logging.captureWarnings(True)
    logger.setLevel(logging.INFO)


def main(call: str, files: str, log: str, rule: str, declared_mb: str) -> int:
    request, paths = json.loads(call), json.loads(files)
    _log_to(Path(log))
    logger.info("%s %s", request["function"], json.dumps(request["arguments"]))
    logger.addHandler(warnings := _Warnings())
    started = time.perf_counter()
    try:
        run(request["function"], request["arguments"] | paths["inputs"], paths["outputs"])
        usage = Usage(
            rule=rule,
            function=request["function"],
            inputs=paths["all_inputs"],
            outputs=list(paths["outputs"].values()),
            seconds=time.perf_counter() - started,
            peak_mb=peak_mb(),
            declared_mb=float(declared_mb),
            warnings=warnings.said,
        )
        save(usage, usage_file(Path(log)))
    except KeyboardInterrupt:
        logger.info("Interrupted.")
    except InventorlabError as error:
        logger.error("Error: %s", error)
    except Exception as error:
        # Polars wraps the system's refusal to write in errors of its own.
        if isinstance(error, OSError) or "(os error" in str(error):
            logger.error("Error: %s. Check free space and permissions, then run again.", error)
        else:
            logger.error("Error: a fault in inventorlab.\n%s", traceback.format_exc())
    else:
        logger.info("Done in %.1f s and %.0f MB.", usage.seconds, usage.peak_mb)
        return 0
    return 1


if __name__ == "__main__":
    collect_rarely()
    sys.exit(main(*sys.argv[1:]))
