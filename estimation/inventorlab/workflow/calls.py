"""Turns "call this function with these settings" into a rule's `params` and `shell`."""

import hashlib
import json
import re
import shlex
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pydantic_core import to_jsonable_python

from inventorlab.workflow.fingerprint import code_fingerprint
from inventorlab.workflow.settings import Settings

JOB = "run_job {params.call:q} {params.files:q} {log:q} {rule} {resources.mem_mb}"
QUIET_JOBS = "INVENTORLAB_QUIET_JOBS"
"""Where this variable is not empty, jobs write to their logs and never to the terminal."""

# Snakemake limits BLAS to a rule's threads, but not polars or numba. The interpreter is named in
# the prefix, which is no part of a rule's code, so moving the project reruns nothing.
SHELL_PREFIX = (
    "set -euo pipefail; "
    "export POLARS_MAX_THREADS=$OMP_NUM_THREADS NUMBA_NUM_THREADS=$OMP_NUM_THREADS "
    "RAYON_NUM_THREADS=$OMP_NUM_THREADS; "
    f'run_job() ( [ -z "$(printenv {QUIET_JOBS})" ] || exec >>"$3" 2>&1; '
    f'exec {shlex.quote(sys.executable)} -P -m inventorlab.workflow.job "$@" ); '
)

_REFERENCE = re.compile(r'"(inventorlab[\w.]+):\w+"')


@dataclass(frozen=True)
class Located:
    """An argument that says where files are. The job reruns only when `what` they are changes."""

    where: Any
    what: Any


def call(
    function: str, by_wildcards: Callable[[Any], dict[str, Any]] | None = None, /, **arguments: Any
) -> dict[str, Callable[..., str]]:
    """The `params` of a rule that runs `function`, given as "module:name" within inventorlab.

    An argument may be a function of the wildcards, and `by_wildcards` may supply several. The rule
    reruns when an argument changes, or any code behind `function` or behind another
    "inventorlab.module:name" among the arguments.
    """

    def request(wildcards: Any) -> str:
        values = {name: v(wildcards) if callable(v) else v for name, v in arguments.items()}
        values |= by_wildcards(wildcards) if by_wildcards else {}
        given = {name: v.where if isinstance(v, Located) else v for name, v in values.items()}
        content = {"function": f"inventorlab.{function}", "arguments": to_jsonable_python(given)}
        code = code_fingerprint(_REFERENCE.findall(json.dumps(content)))
        tracked = to_jsonable_python({name: _tracked(v) for name, v in values.items()})
        identity = hashlib.sha256(json.dumps([function, tracked, code]).encode()).hexdigest()
        return json.dumps(content | {"identity": identity})

    return {"call": request, "files": _files}


def _tracked(value: Any) -> Any:
    if isinstance(value, Settings):
        return value.model_dump(mode="json", exclude={"data_raw", "files"})
    return value.what if isinstance(value, Located) else value


def _files(wildcards: Any, input: Any, output: Any) -> str:
    """Only named inputs reach the function. Unnamed ones just order the jobs."""
    named = {"inputs": dict(input.items()), "outputs": dict(output.items())}
    return json.dumps(named | {"all_inputs": list(input)})
