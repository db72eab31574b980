"""`inventorlab settings`."""

from inventorlab.cli.options import Config, ConfigFile, load_plan


def settings(configfile: ConfigFile = None, config: Config = None) -> None:
    """Print every setting with its meaning and current value, as a settings file."""
    from inventorlab.workflow.configuration import annotated_yaml

    print(annotated_yaml(load_plan(configfile, config).settings))
