"""`inventorlab run`."""

from typing import Annotated

import typer

from inventorlab.cli.options import Config, ConfigFile, DataRaw, entries, workflow_root

TARGETS = """\
Targets (with none, the whole report):

  a study's page   search, occupations, tournament, diffusion, learning
  a stage          synthetic, clean, panels, estimates, moments, models, report
  your questions   workbench
  one file         such as data_interim/moments/search.json

Common options of Snakemake, which takes all others too (`snakemake --help`):

  --dry-run, -n      say what would run, and why
  --cores N, -j N    use at most N cores
  --forcerun RULE    run a rule again, and all that follows it
  --forceall         run everything again
  --list-rules       name the rules
  --profile FOLDER   run on a cluster, as with workflow/profiles/slurm

`inventorlab settings` lists every setting, and `inventorlab fetch` downloads real data.\
"""


def run(
    context: typer.Context,
    configfile: ConfigFile = None,
    config: Config = None,
    data_raw: DataRaw = None,
    verbose: Annotated[
        int,
        typer.Option(
            "--verbose",
            count=True,
            metavar="",
            show_default=False,
            help="Show Snakemake's own log in place of progress; twice, its debugging log.",
        ),
    ] = 0,
) -> None:
    """Run the workflow in the current folder, as far as the targets that you name."""
    from inventorlab.workflow.launch import launch

    arguments = ["--verbose"] * (verbose > 1) + context.args
    snakefile = workflow_root() / "Snakefile"
    code = launch(snakefile, configfile or [], entries(config, data_raw), arguments, verbose > 0)
    raise typer.Exit(code)
