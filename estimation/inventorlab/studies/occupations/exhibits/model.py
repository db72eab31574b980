"""The model in words and equations, with its parameters."""

from inventorlab.report.exhibits import Basis
from inventorlab.report.pages import Equation, Section
from inventorlab.report.parameters import parameter_exhibit
from inventorlab.studies.occupations.model.parameters import PRESETS, Parameters
from inventorlab.studies.occupations.steps.results import Analysis

_SHOWN = ("theta", "eta", "beta", "sigma", "delta", "kappa", "alpha", "tau_h_floor")


def model_section(analysis: Analysis, basis: Basis) -> Section:
    reference, k, paper = analysis.design.groups[0], analysis.parameters, PRESETS.get("benchmark")
    changed = [name for name, value in k if value != getattr(paper, name)]
    used = k.model_dump() | {"kappa": analysis.kappa, "home_anchor": analysis.home_anchor}
    usual = paper.model_dump() | {"kappa": "fitted", "home_anchor": "Secretaries"}
    return Section(
        rules=["occupations_experiments"],
        title="The model",
        blocks=[
            "Each person is born with a talent ε for every occupation, work at home included. When "
            "young they choose one for life, spend a share s of their youth at school, and buy "
            "training e. Two frictions differ by group g and occupation i: employers keep a share τʷ "
            "of pay, and training costs a mark-up τʰ. With the wage w, the return to schooling φ and "
            "experience that adds up to γ̄ over three decades, lifetime consumption is",
            Equation(
                latex=r"C = (1-\tau^w_{ig})\, w_i\, \epsilon\, \bar\gamma\, s^{\phi_i} e^{\eta}"
                r" - (1+\tau^h_{ig})\, e"
            ),
            "Talent has a Fréchet distribution, the same in every group. The share p of a group that "
            "chooses an occupation then depends on its appeal, which includes the group's taste z "
            "for it:",
            Equation(
                latex=r"p_{ig} = \frac{\tilde w_{ig}^{\theta}}{\sum_j \tilde w_{jg}^{\theta}},"
                r"\qquad \tilde w_{ig} = \frac{\bar\gamma\, w_i\, s_i^{\phi_i}"
                r" \left[(1-s_i)\, z_{ig}\right]^{\frac{1-\eta}{3\beta}}}{\tau_{ig}}"
            ),
            f"Choices reveal only a composite τ of the two frictions. It is 1 at home and for {reference}, "
            "the reference group r. For the others it is high where a group's young are rare, and "
            "their geometric mean earnings G are low, beside the reference group's:",
            Equation(
                latex=r"\tau_{ig} = \frac{(1+\tau^h_{ig})^{\eta}}{1-\tau^w_{ig}}"
                r" = \left(\frac{p_{ig}}{p_{ir}}\right)^{-\frac{1-\delta}{\theta}}"
                r" \left(\frac{G_{ig}}{G_{ir}}\right)^{-(1-\eta)}"
            ),
            "Output Y combines the efficiency units H that people supply to each occupation, whose "
            "productivity is A. Wages clear every market in every year:",
            Equation(
                latex=r"Y^{\frac{\sigma-1}{\sigma}} = \sum_i \left(A_i H_i\right)^{\frac{\sigma-1}{\sigma}}",
                reference="9",
            ),
            "Market GDP is the same sum without the home sector. Wages, tastes, productivities and "
            "frictions are all estimated from the census, given the parameters.",
            parameter_exhibit(
                Parameters,
                {"Paper": usual, "Used here": used},
                ["published", basis],
                leave_out=set(Parameters.model_fields) - {*_SHOWN, "home_anchor", *changed},
                note="Only κ is ever fitted to the cells. The others are the authors' values, unless "
                "the settings or the occupations call for others.",
            ),
        ],
    )
