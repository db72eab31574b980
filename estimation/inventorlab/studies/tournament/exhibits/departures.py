"""Where this study parts from the paper, and how it reads what the paper leaves unsaid."""

from inventorlab.report.pages import Section
from inventorlab.studies.tournament.exhibits.economies import gains, in_points, moments_of
from inventorlab.studies.tournament.exhibits.findings import Findings


def departures_section(found: Findings) -> Section:
    p, base, stated = found.economy.parameters, found.baseline, found.published_baseline
    printed = moments_of(found.presets["literal"])
    # Inventors are at least as productive as others, so L_u / L_s is at most (1 − η)/η.
    ceiling = p["xi"] * (1 - p["kappa"] - p["lambda"]) / p["lambda"] * (1 - p["eta"]) / p["eta"]
    differences = [
        f"Inventors' wage. With Table 7's values, equation 49 gives them {printed['wage_ratio']:.2f} "
        "of the production wage, where the paper's mechanism needs more than 1. Recalibrating cannot "
        f"lift it above {ceiling:.2f} while inventors are as productive as others. Hence the premium.",
        f"The interest rate. Table 7's discount factor gives {printed['interest_rate']:.1%}, not "
        f"{stated['interest_rate']:.1%}. The calibration has β = {p['beta']:.2f}.",
        f"Inequality and its persistence. The log 50/10 ratio of wages is {base['log_50_10']:.2f} and the "
        f"persistence of wealth {base['wealth_correlation']:.2f}, against {stated['log_50_10']:.2f} and "
        f"{stated['wealth_correlation']:.2f} in the paper's model."
        + " The second is not targeted."
        * ("wealth_correlation" not in found.fitted.fit),
    ]
    if tax := gains(found.economy, "bequest_tax"):
        differences.append(
            f"The bequest tax changes growth by {in_points(tax.growth)} points, against the paper's "
            f"{in_points(found.published_gains('Table 10').growth)}."
        )
    income = {"wealth": "parental wealth", "wage": "wage"}[p["ancestor_income"]]
    readings = [
        "The paper's GDP growth is that of productivity. Output grows at "
        f"{base['output_growth']:.2%} when productivity grows at {base['productivity_growth']:.2%}; "
        "households and the welfare formula use the former, as Theorem 1 implies.",
        "Savings buy capital and firms' shares. Only then does the goods market clear.",
        "Ability has mean one, σ_a is the spread of its shock, and log wage ratios are base 10.",
        "In equation 39 the exponent on ξ/w_s is ξ/(1 − ξ). Equation 27 is the mass above the cut-off.",
        "Equation 30 would subsidise small bequests and run a deficit, so they are exempt instead.",
        "In the model's regressions a dynasty is an observation. A descendant's job, or an inventor's "
        f"log productivity, is regressed on the {income} and education of the ancestor three "
        "generations back, in levels and in logs as in the data.",
        "In the data, logs are of one plus a mean, and relative representation averages one.",
    ]
    return Section(
        title="Departures from the paper",
        blocks=[
            "This study follows the working paper of August 2022. No code by the author was found, "
            "so the causes given here are inferences. The main differences are these.",
            differences,
            "Where the paper is silent or contradicts itself, it is read as follows.",
            readings,
        ],
    )
