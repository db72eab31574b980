"""The model written down, and how it is calibrated."""

from inventorlab.calibration.exhibits import calibration_exhibits, describe_fit
from inventorlab.report.exhibits import Exhibit
from inventorlab.report.pages import Block, Equation, Section
from inventorlab.report.parameters import parameter_exhibit
from inventorlab.studies.tournament.exhibits.economies import moments_of, shown, side_by_side
from inventorlab.studies.tournament.exhibits.findings import Findings
from inventorlab.studies.tournament.exhibits.labels import ECONOMIES, LABELS
from inventorlab.studies.tournament.model.parameters import GRID, PRESETS, Parameters
from inventorlab.studies.tournament.settings import COEFFICIENTS
from inventorlab.studies.tournament.steps.results import Values

_UNPUBLISHED = ("output_growth", "wage_ratio", "credentialing_share", "excess_demand")
_ADDED = ("premium", "ancestor_income")
_PAY = {
    "funded": (
        "Here they earn {ratio:.1f} times the production wage, and a flat tax on all wages pays "
        "the difference."
    ),
    "multiple": (
        "Here they earn a fixed multiple of it, {ratio:.1f} times the production wage, and a flat "
        "tax on all wages pays the difference."
    ),
    "unfunded": "Here they earn {ratio:.1f} times the production wage, and nobody pays the difference.",
    "market": "That is what they earn here.",
}


def model_section(found: Findings) -> Section:
    p, base = found.economy.parameters, found.baseline
    paper = {
        name: v for name, v in PRESETS.get("literal").model_dump().items() if name not in _ADDED
    }
    unused = ["cutoff", "tau_s", "tau_p", "s_h", "wage_multiple"]
    unused = [name for name in unused if p[name] == paper[name]]
    return Section(
        title="The model",
        rules=["tournament_experiments"],
        blocks=[
            "People live as children, young adults and old adults, for 25 years each. A person's "
            "productivity l combines the education h that their parents bought, at a cost of "
            "κ_h·h to the power ξ_h, with an innate ability a that is partly inherited.",
            Equation(
                latex=r"l = \left(\psi h^{\frac{\epsilon-1}{\epsilon}} "
                r"+ (1-\psi) a^{\frac{\epsilon-1}{\epsilon}}\right)^{\frac{\epsilon}{\epsilon-1}}",
                reference="5",
            ),
            Equation(latex=r"\log a' = (1-\rho)\mu_a + \rho \log a + \varepsilon_a", reference="7"),
            "Only a share η of the young can be trained as inventors: those with the highest score. "
            "The score mixes productivity, luck and credentials n, which can be bought and produce "
            "nothing. Luck has the standard deviation σ_j.",
            Equation(latex=r"\tilde s = (1-\nu)\, l + \nu\, n + \varepsilon_j", reference="8"),
            "The young pay for credentials out of their bequest b and their future wages w, before "
            "they know whether they have won. A prime marks the next period, and y is their wealth "
            "once jobs are assigned.",
            Equation(
                latex=r"y = \left(w + \frac{w'}{1+r}\right) l + b - \kappa_n n^{\xi_n}",
                reference="15",
            ),
            "They split that wealth between consumption for themselves and their child, the child's "
            "education and saving. In old age they share what they saved between themselves and a "
            "bequest that cannot be negative. Below, u is utility and V a value, and the subscripts "
            "y, o and c mark the young, the old and the child.",
            Equation(
                latex=r"V_y = \max\; u(c_y) + \alpha u(c_c) "
                r"+ \beta\, \mathrm{E}\left[\max_{b \geq 0}\; u(y_o - b) + \alpha V_c\right]",
                reference="12 and 17",
            ),
            "The economy's growth g rises with inventors' total productivity L, so it matters who wins.",
            Equation(latex=r"g_z = \Gamma L_s^{\xi}", reference="41"),
            f"The paper's firms would pay inventors only {base['market_wage_ratio']:.0%} of the "
            "production wage, and then nobody would compete for the job. "
            + _PAY[p["pay"]].format(ratio=base["wage_ratio"]),
            parameter_exhibit(
                Parameters,
                {"Paper": paper, "Used here": p},
                [found.basis, "published"],
                leave_out=[*GRID, *unused, "pay", "assets"],
                reference="Table 7",
                note="A period is 25 years.",
            ),
        ],
    )


def _pattern(moments: Values) -> str:
    entry_income, entry_education, income, education = (shown(n, moments[n]) for n in COEFFICIENTS)
    return (
        f"income and education get {entry_income} and {entry_education} in entry, and {income} and "
        f"{education} in quality"
    )


def calibration_section(found: Findings) -> Section:
    fitted, base, p = found.fitted, found.baseline, found.economy.parameters
    stated = found.card.published("Table 7"), found.card.published("Table 8")
    parameters, fit, *_ = calibration_exhibits(fitted, LABELS, *stated, "Tables 7 and 8")
    blocks: list[Block] = [
        describe_fit(fitted, LABELS),
        "The paper's two facts are that family income predicts who becomes an inventor (entry), "
        "and family education how good they are (quality). In the calibrated model, "
        f"{_pattern(base)}. Credentials take {base['credentialing_share']:.1%} of output.",
    ]
    if p["ancestor_income"] == "wealth":
        wage = moments_of(found.presets["refit"])
        blocks.append(
            "The paper does not say what stands for income in the model's regressions. Here it is "
            "the wealth of the ancestor's parents, a reading that was chosen because it fits. Read "
            "as the ancestor's wage, it does not: in a fit to the paper's targets under that "
            "reading, "
            f"{_pattern(wage)}, and credentials take {wage['credentialing_share']:.1%} of output."
        )
    if looser := moments_of(found.doubts.looser):
        compared = " and ".join(
            f"{label} from {shown(name, base[name])} to {shown(name, looser[name])}"
            for name, label in (
                ("earnings_correlation", "the persistence of earnings"),
                ("education_share", "education's share of output"),
            )
        )
        blocks.append(
            "The targets pull against each other. Allowing each of the four coefficients an error "
            f"of {found.doubts.looser_error:g} moves {compared}. Then {_pattern(looser)}."
        )
    return Section(
        rules=["calibration", "tournament_experiments"],
        title="The calibration",
        blocks=[*blocks, fit, parameters, _economies(found)],
    )


def _economies(found: Findings) -> Exhibit:
    stated = found.published_baseline
    columns = {"Published": stated, "Calibrated": found.baseline}
    columns |= {"Looser fit": moments_of(found.doubts.looser)}
    columns |= {ECONOMIES[name]: moments_of(economy) for name, economy in found.presets.items()}
    return Exhibit(
        name="presets",
        title="The paper's model, the calibration and five other versions",
        reference="Tables 8 and 9",
        basis=["model", found.basis, "published"],
        content=side_by_side([*stated, *_UNPUBLISHED], columns),
        note="As printed: Table 7 and the paper's equations. Unpaid premium and Paid premium: Table 7 "
        "with a premium for inventors, and the discount factor refitted; where nobody pays the "
        "premium, the goods market does not clear. Wage reading: a fit to the paper's targets. "
        "These four read family income as the wage. Rates are yearly and log ratios are base 10.",
        appendix=True,
    )
