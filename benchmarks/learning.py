"""python -m benchmarks.learning: the solver by rank against the paper's dense scheme."""

from benchmarks.baselines.learning_dense import solve_dense
from benchmarks.timing import cpu_seconds, show
from inventorlab.studies.learning.model.solver import solve, solve_preset


def main() -> None:
    market, plan = solve_preset(), solve_preset(planner=True)
    p = market.parameters
    exact = solve_preset(points=50_001).moments

    def error(growth: float, output: float) -> float:
        return 100 * max(abs(growth / exact.growth - 1), abs(output / exact.output - 1))

    by_rank = cpu_seconds(lambda: solve(p), repeats=20)
    show(f"Equilibrium and its moments, {p.points:,} ranks", 1000 * by_rank, "ms")
    own_error = error(market.moments.growth, market.moments.output)
    show("  error in growth or output", own_error, "%", "less than the dense scheme's")
    results = []
    for nested, name, target in (
        (True, "The paper's dense scheme, 2,000 even points", "300 or more"),
        (False, "The same with one policy update per pass", ""),
    ):
        seconds = cpu_seconds(
            lambda n=nested: results.append(solve_dense(p, 2000, nested=n)), 1, warm_up=False
        )
        show(name, seconds, "s")
        show("  error in growth or output", error(*results[-1]), "%")
        show("  speed-up", seconds / by_rank, "times", target)
    transition = cpu_seconds(lambda: plan.transition_from(market.cost_quantile))
    show("The planner's transition, 300 years by 301 ranks", transition, "s")


if __name__ == "__main__":
    main()
