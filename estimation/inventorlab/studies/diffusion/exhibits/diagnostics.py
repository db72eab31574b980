"""How far the model's results depend on its grid."""

from inventorlab.report.exhibits import Cell, Exhibit, Number, Table, percent
from inventorlab.studies.diffusion.exhibits.economies import Economies


def grid_exhibit(economies: Economies) -> Exhibit:
    rows: list[list[Cell]] = []
    for title, analysis in economies.all.items():
        moments, effects = analysis.moments, analysis.subsidy.effects
        found = zip(analysis.grids, moments.by_grid, effects.by_grid, strict=True)
        results = {f"{z} × {n} points": ours | theirs for (z, n), ours, theirs in found}
        if moments.errors:
            results["Extrapolated"] = moments.values | effects.values
        rows.append([title])
        rows += [
            [
                grid,
                percent(12 * values["growth"], 3),
                Number(value=values["h_share_coefficient"], digits=5),
                Number(value=100 * values["growth_gain"], digits=3),
                percent(values.get("welfare"), 3),
            ]
            for grid, values in results.items()
        ]

    def worst(check: str) -> float:
        return max(abs(analysis.diagnostics[check]) for analysis in economies.all.values())

    columns = ["Grid", "Yearly growth", "H-Share coefficient", "Growth, points", "Welfare"]
    return Exhibit(
        name="grids",
        title="The results on each grid",
        basis=economies.basis,
        content=Table(
            columns=columns,
            rows=rows,
            groups=[("", 1), ("Balanced path", 2), ("Effect of the subsidy", 2)],
        ),
        note="Points are in productivity and in size. The error falls in proportion to the spacing, "
        "which gives the extrapolation. Welfare needs a transition, which is solved on the first two "
        "grids and extrapolated in its time step too. On the coarsest grid, research, leaps and "
        f"diffusion add up to the frontier's growth within {worst('growth_identity_error'):.2%}, and "
        f"firms' inventors to their total within a share of {worst('inventor_mass_error'):.0e}.",
        appendix=True,
    )
