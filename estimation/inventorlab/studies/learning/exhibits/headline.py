"""What the study leads with, and how far it can be trusted."""

from dataclasses import dataclass

from inventorlab.calibration.exhibits import caveats, range_covers
from inventorlab.calibration.results import Calibration, Ranges
from inventorlab.report.exhibits import basis_of_targets
from inventorlab.report.headlines import Gain, Headline
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.learning.exhibits.comparison import Comparison
from inventorlab.studies.learning.exhibits.data import Census
from inventorlab.studies.learning.exhibits.labels import LABELS, reason
from inventorlab.studies.learning.exhibits.transition import other_parameters
from inventorlab.studies.learning.steps.results import Uncertainty

UNSETTLED = 2
"""A gain is unsettled if the top of its range is more than this many times the bottom."""


@dataclass(frozen=True)
class Fitted:
    calibration: Calibration
    ranges: Ranges


def leading(own: Fitted, published: Fitted, census: Census) -> Fitted:
    provenance = own.calibration.provenance
    doubtful = provenance == "synthetic" or (provenance == "real" and census.shortfall)
    return published if doubtful else own


def headline(
    lead: Fitted, both: Comparison, census: Census, trust: Uncertainty, card: Scorecard
) -> Headline:
    provenance, spans = lead.calibration.provenance, lead.ranges.spans
    on_census = provenance == "real"
    measures = [m for m in trust.by_measure.values() if on_census and "welfare_gain" in m]
    gains = {
        name: Gain.spanning(
            span.value,
            *(end for end in (span.low, span.high) if end is not None),
            *(found[name] for found in measures),
        )
        for name, span in spans.items()
    }
    welfare = gains.get("welfare_gain")
    covers = range_covers(lead.ranges, "welfare_gain") if welfare else ""
    if welfare and len(measures) > 1:
        covers = f"{len(measures)} measures of the dispersion of earnings, {covers}"

    own = both.is_pair and basis_of_targets(provenance) == both.basis
    economy = both.calibrated if own else both.paper
    doubts = caveats(lead.calibration, lead.ranges, LABELS)
    if welfare:
        doubts.append(other_parameters(economy))
    else:
        refusal = both.calibrated.refusals.get("adoption", "")
        doubts.append(f"No gain is computed: {reason(refusal)}.")
    if on_census:
        doubts.append("All dispersion of earnings is read as knowledge that others can copy.")
        doubts += [f"The census has {limit}." for limit in census.limits]
    elif census.origin == "real" and census.shortfall:
        doubts.append(f"The census at hand cannot carry a headline: {census.shortfall}.")

    rests_on = {
        "real": f"the earnings in the US census of {census.year}",
        "user": "your own moments",
    }
    growth = card.published("Figures 6 to 8")["planner_growth"]
    return Headline(
        change="The optimal subsidy to learning from others",
        basis="published" if provenance in ("published", "synthetic") else provenance,
        rests_on=rests_on.get(provenance, "the paper's targets for growth and inequality"),
        trust="moderate" if welfare and welfare.high <= UNSETTLED * welfare.low else "low",
        growth=gains.get("growth_gain"),
        welfare=welfare,
        paper_growth_gain=round(growth - card.published("Figure 1")["equilibrium_growth"], 6),
        range_covers=covers,
        own_terms="Welfare counts the transition, which the paper does not solve."
        if welfare
        else "",
        caveats=doubts,
    )
