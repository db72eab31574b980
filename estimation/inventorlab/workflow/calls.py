"""Turns "call this function with these settings" into a rule's `params` and `shell`."""

import json
import re
import shlex
import sys
from collections.abc import Callable
from typing import Any

from pydantic_core import to_jsonable_python

from inventorlab.workflow.fingerprint import code_fingerprint

JOB = "run_job {params.call:q} {params.files:q} {log:q} {rule} {resources.mem_mb}"

# Snakemake limits BLAS to a rule's threads, but not polars or numba. The interpreter is named in
# the prefix, which is no part of a rule's code, so moving the project reruns nothing.
SHELL_PREFIX = (
    "set -euo pipefail; "
    "export POLARS_MAX_THREADS=$OMP_NUM_THREADS NUMBA_NUM_THREADS=$OMP_NUM_THREADS "
    "RAYON_NUM_THREADS=$OMP_NUM_THREADS; "
    f'run_job() ( exec {shlex.quote(sys.executable)} -P -m inventorlab.workflow.job "$@" ); '
)

_REFERENCE = re.compile(r'"(inventorlab[\w.]+):\w+"')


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
        content = {"function": f"inventorlab.{function}", "arguments": to_jsonable_python(values)}
        code = code_fingerprint(_REFERENCE.findall(json.dumps(content)))
        return json.dumps(content | {"code": code})

    return {"call": request, "files": _files}


def _files(wildcards: Any, input: Any, output: Any) -> str:
    """Only named inputs reach the function. Unnamed ones just order the jobs."""
    named = {"inputs": dict(input.items()), "outputs": dict(output.items())}
    return json.dumps(named | {"all_inputs": list(input)})
