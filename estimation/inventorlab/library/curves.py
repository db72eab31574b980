"""A panel drawn from a tidy frame."""

import polars as pl

from inventorlab.report.exhibits import Panel, Series


def lines(frame: pl.DataFrame, x: str, y: str, by: str | None = None, **panel: object) -> Panel:
    """One line, or one for each value of `by`. `panel` has the axes' labels and options."""
    groups = frame.partition_by(by, as_dict=True) if by else {("",): frame}
    series = [
        Series(label=str(label), x=part[x].to_list(), y=part[y].to_list())
        for (label,), part in groups.items()
    ]
    return Panel.model_validate({"series": series, **panel})
