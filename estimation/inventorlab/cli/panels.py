"""`inventorlab panels`."""

from pathlib import Path


def panels() -> None:
    """List the tables that your regressions can run on, with the columns of those built."""
    from polars import read_parquet_schema

    from inventorlab.core.registry import studies

    for study in studies().values():
        for name, path in study.panels.items():
            built = Path(path).exists()
            columns = ", ".join(read_parquet_schema(path)) if built else "not built"
            print(f"{study.name}, {name} ({path})\n  {columns}")
