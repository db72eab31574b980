from inventorlab.workflow.targets import STAGES, stage_files

for name in [*studies(), "workbench", *settings.workbench.models]:

    rule:
        name:
            name
        input:
            f"reports/{name}.html",


for stage in STAGES:

    rule:
        name:
            stage
        input:
            stage_files(stage, plan, workflow.rules),
