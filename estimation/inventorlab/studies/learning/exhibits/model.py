"""The model written down, with its parameters."""

from inventorlab.report.pages import Equation, Section
from inventorlab.report.parameters import parameter_exhibit
from inventorlab.studies.learning.exhibits.comparison import Comparison
from inventorlab.studies.learning.exhibits.equilibrium import RULES
from inventorlab.studies.learning.model.parameters import Parameters


def model_section(both: Comparison) -> Section:
    values = {label: e.cases["equilibrium"].parameters for label, e in both.economies.items()}
    return Section(
        title="The model",
        rules=RULES,
        blocks=[
            "Each person knows one way to produce, with a cost z, and spends a share s of their time "
            "searching for a better one. Output Y adds up what people make in the rest of their "
            "time, where f is the density of costs:",
            Equation(latex=r"Y(t) = \int_0^\infty [1 - s(z,t)]\, z^{-\theta} f(z,t)\, dz"),
            "Search brings meetings with others, drawn at random, at the rate α:",
            Equation(latex=r"\alpha(s) = k s^{\eta}"),
            "Whoever meets someone with a lower cost copies it. With F the share of people whose "
            "cost is below z, that share grows as those above it meet those below:",
            Equation(
                latex=r"\frac{\partial F(z,t)}{\partial t} = F(z,t) \int_z^\infty "
                r"\alpha(s(y,t))\, f(y,t)\, dy",
                reference="3",
            ),
            "People weigh earnings today against what a meeting would add to V, the present value "
            "of their earnings:",
            Equation(
                latex=r"\rho V = \max_s\, (1-s) z^{-\theta} + \frac{\partial V}{\partial t} + "
                r"\alpha(s) \int_0^z [V(y) - V(z)]\, f(y)\, dy",
                reference="4",
            ),
            "A planner's value w of a person obeys the same equation with one more term, the gain "
            "of all those who learn from that person. No one is paid for it:",
            Equation(
                latex=r"\int_z^\infty \alpha(s(y))\, [w(z) - w(y)]\, f(y)\, dy", reference="21"
            ),
            "Productivity has a Pareto tail, so better ideas never run out. On a balanced path all "
            "costs fall at the rate γ, the mean rate of meetings, and output grows at the rate θγ:",
            Equation(latex=r"\gamma = \int_0^\infty \alpha(s(z))\, f(z)\, dz", reference="12"),
            parameter_exhibit(
                Parameters,
                values,
                ["model", both.basis] if both.is_pair else ["model"],
                leave_out=("x_max", "planner", "points"),
                note="The paper states θ and η, and fits k to growth of 2%. It does not state ρ or λ, "
                "which are those of a third party's code. Two later sections turn on κ and β.",
            ),
        ],
    )
