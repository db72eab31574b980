"""Occasional lines that show a long job is getting somewhere."""

import logging
import time

PROGRESS = logging.INFO + 5
"""The workflow shows this level on the terminal; from Python it is silent unless asked for."""
QUIET_SECONDS = 15

_last = time.monotonic()


def report_progress(message: str) -> None:
    global _last
    if time.monotonic() - _last >= QUIET_SECONDS:
        _last = time.monotonic()
        logging.getLogger("inventorlab").log(PROGRESS, "... %s", message)
