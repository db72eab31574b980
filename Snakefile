# inventorlab: microdata to moments, calibrated growth models and a report. See README.md.

import shutil
import time

from inventorlab.core.registry import studies
from inventorlab.workflow import startup
from inventorlab.workflow.calls import JOB, SHELL_PREFIX, call

# The settings are workflow/config.yaml, overridden by --configfile and then by --config.
plan = startup.plan_run(workflow, config)
settings = plan.settings
started = time.time()
startup.fit_to_machine(workflow)
if workflow.is_main_process:
    startup.release_dead_locks()
shell.prefix(SHELL_PREFIX)


wildcard_constraints:
    study="|".join(studies()),
    page="|".join([*studies(), "workbench"]),


rule all:
    default_target: True
    input:
        "reports/index.html",
        "reports/README.md",
        ["reports/report.pdf"] if shutil.which("pdflatex") else [],


include: "workflow/rules/sources.smk"
include: "workflow/rules/calibration.smk"
include: "workflow/rules/workbench.smk"
include: "workflow/rules/report.smk"


for name in studies():

    include: f"workflow/rules/{name}.smk"


include: "workflow/rules/targets.smk"


startup.start_long_chains_first(workflow.rules)


onstart:
    startup.announce(plan)


onsuccess:
    startup.point_to_report()


onerror:
    startup.repeat_errors(since=started)
