"""python -m benchmarks.search: the reduced solver against the grid, and one simulated panel."""

from benchmarks.baselines.search_grid import solve_on_grid
from benchmarks.timing import cpu_seconds, show
from inventorlab.studies.search.model.inventors import career_moments, inventor_of
from inventorlab.studies.search.model.panel import PanelSize, panel_moments
from inventorlab.studies.search.model.solver import solve, solve_preset


def main() -> None:
    base = solve_preset()
    p, growth = base.parameters, base.moments.growth
    reduced = cpu_seconds(lambda: solve(p))
    grid = cpu_seconds(lambda: solve_on_grid(p, growth, tolerance=1e-5), repeats=1, warm_up=False)
    show("Balanced growth path", 1000 * reduced, "ms")
    show("The paper's algorithm, 301 points by 11 states, to 1e-5", grid, "s")
    show("Speed-up", grid / reduced, "times", "50 or more")
    for preset in ("steady_state", "refit"):
        solution = solve_preset(preset)
        exact = cpu_seconds(lambda s=solution: career_moments(s, 40))
        show(f"Exact career moments at `{preset}`", 1000 * exact, "ms")
        panel = inventor_of(solution), PanelSize(40, 30_000), 1, ["pair_gain_not_yet_moved"]
        seconds = cpu_seconds(lambda panel=panel: panel_moments(*panel))
        show(f"30,000 × 40 panel and its pair gain at `{preset}`", seconds, "s")


if __name__ == "__main__":
    main()
