"""`inventorlab run`."""

import typer

from inventorlab.cli.options import workflow_root


def run(context: typer.Context) -> None:
    """Run the workflow in the current folder. Arguments go to Snakemake."""
    from snakemake.cli import main as snakemake

    from inventorlab.workflow.launch import snakemake_arguments

    snakefile = str(workflow_root() / "Snakefile")
    snakemake(["--snakefile", snakefile, "--cores", "8", *snakemake_arguments(context.args)])
