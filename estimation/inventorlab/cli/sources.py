"""`inventorlab sources`."""

from inventorlab.cli.options import Config, ConfigFile, DataRaw, entries, load_plan


def sources(data_raw: DataRaw = None, configfile: ConfigFile = None, config: Config = None) -> None:
    """Show what was found, what is missing, and where to get it."""
    from inventorlab.sources.catalog import sources as catalog

    plan = load_plan(configfile, entries(config, data_raw))
    for name, found in plan.found.items():
        state = "found" if found.complete else "incomplete" if found.begun else "missing"
        print(f"{name} ({catalog()[name].title}): {state}")
        for path in found.paths:
            print(f"  found    {path}")
        for gap in found.missing:
            print(f"  missing  {gap}")
        if not found.complete:
            print(f"  {catalog()[name].access}")
        print()
    for path, reason in plan.unused.items():
        print(f"unused   {path}: {reason}")
    if plan.unused:
        print()
    for study, choice in plan.data.items():
        print(f"{study}: " + ("stops; files are missing" if choice.missing else plan.basis(study)))
