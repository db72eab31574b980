"""`inventorlab panels`."""

from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING, Annotated

import typer

from inventorlab.cli.options import Config, ConfigFile, load_plan
from inventorlab.errors import SettingError

if TYPE_CHECKING:
    from inventorlab.library.panels import Panel

LAST_RUN = Path("reports/settings.yaml")


def panels(
    study: Annotated[str | None, typer.Argument(help="Show this study's panels alone.")] = None,
    panel: Annotated[str | None, typer.Argument(help="Show this panel alone.")] = None,
    stata: Annotated[
        Path | None,
        typer.Option(help="Write the panel to this .dta file, with variable labels."),
    ] = None,
    configfile: ConfigFile = None,
    config: Config = None,
) -> None:
    """Define the columns of the tables that your regressions can run on, or export one to Stata."""
    from inventorlab.core.registry import studies
    from inventorlab.core.validation import require_known
    from inventorlab.library.panels import describe, write_stata

    require_known("study", filter(None, [study]), studies())
    if stata is None:
        for name in [study] if study else studies():
            for table in [panel] if panel else studies()[name].panels:
                print(_listing(describe(name, table)), end="\n\n")
        return
    if not study or stata.suffix.lower() != ".dta":
        raise SettingError(
            "Name the study and a .dta file, as in `inventorlab panels search --stata years.dta`."
        )
    if load_plan(configfile, config).section(study).fewest_units() or _was_restricted(study):
        raise SettingError(
            f"`{study}.disclosure` is on, here or in the last run, and a panel's rows are single "
            "people or establishments, so it is not exported. Use `workbench.regressions`, which "
            "withholds what rests on too few."
        )
    chosen = describe(study, panel)
    rows = write_stata(chosen, stata.expanduser())
    print(f"Wrote {stata}: {rows:,} rows of {study}'s panel {chosen.name}.")


def _was_restricted(study: str) -> bool:
    from inventorlab.core.registry import studies
    from inventorlab.core.storage import read_mapping
    from inventorlab.core.validation import validate

    stated = read_mapping(LAST_RUN).get(study, {}) if LAST_RUN.is_file() else {}
    rules = {key: value for key, value in stated.items() if key == "disclosure"}
    return bool(validate(studies()[study].settings, rules, str(LAST_RUN)).fewest_units())


def _listing(panel: "Panel") -> str:
    from polars import read_parquet_schema

    built = panel.path.is_file()
    names = list(read_parquet_schema(panel.path) if built else panel.columns)
    lines = [f"{panel.study}, {panel.name} ({panel.path}){'' if built else ': not built'}"]
    keys = " and ".join(filter(None, [panel.unit, panel.time]))
    about = f"{panel.title}." * bool(panel.title) + f" Lags go by {keys}." * bool(panel.time)
    lines.append(fill(about, 100, initial_indent="  ", subsequent_indent="  "))
    width = max(map(len, names), default=0)
    for name in names:
        entry = f"{name:<{width}}  {panel.columns.get(name, '')}"
        lines.append(fill(entry, 100, initial_indent="    ", subsequent_indent=" " * (width + 6)))
    return "\n".join(filter(None, lines))
