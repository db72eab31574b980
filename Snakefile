# inventorlab: microdata to moments, calibrated growth models and a report. See README.md.

import shutil

from inventorlab.core.registry import studies
from inventorlab.workflow import startup
from inventorlab.workflow.calls import JOB, SHELL_PREFIX, call
from inventorlab.workflow.targets import report_files

# The settings are workflow/config.yaml, overridden by --configfile and then by --config.
plan = startup.current.load(workflow)
settings = plan.settings
shell.prefix(SHELL_PREFIX)


wildcard_constraints:
    study="|".join(studies()),


rule all:
    default_target: True
    input:
        report_files(plan, with_pdf=bool(shutil.which("pdflatex"))),


include: "workflow/rules/sources.smk"
include: "workflow/rules/calibration.smk"
include: "workflow/rules/workbench.smk"
include: "workflow/rules/report.smk"


for name in studies():

    include: f"workflow/rules/{name}.smk"


include: "workflow/rules/targets.smk"


startup.start_long_chains_first(workflow.rules)
startup.current.check(workflow.rules)


onstart:
    startup.current.start()


onsuccess:
    startup.current.end(succeeded=True)


onerror:
    startup.current.end(succeeded=False)
