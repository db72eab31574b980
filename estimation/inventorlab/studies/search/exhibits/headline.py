"""The study's result, its range and how far to believe it."""

import math

from inventorlab.calibration.prose import misfit_in_figures, overall_range, range_covers
from inventorlab.report.headlines import Gain, Headline, Trust
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.search.exhibits.fits import Fits, Fitted
from inventorlab.studies.search.model.calibration import FLUID
from inventorlab.studies.search.steps.results import Experiments

GROWTH, WELFARE = "frictionless_growth_gain", "frictionless_welfare"
WIDE = 2
"""A range whose ends differ by more than this factor leaves the size of the gain open."""

_RESTS_ON = {
    "published": "the model calibrated to the paper's published targets",
    "real": "the model calibrated to inventors' careers in PatentsView",
    "user": "the model calibrated to your moment file",
}


def growth_gain(economy: Experiments) -> float:
    return economy.frictionless["growth"] - economy.moments["growth"]


def headline(fits: Fits, card: Scorecard) -> Headline:
    lead, preset = fits.lead, fits.preset
    provenance = lead.calibration.provenance
    assert provenance != "synthetic"
    growth, welfare = (_gain(lead, name) for name in (GROWTH, WELFARE))
    covers = range_covers(lead.ranges, GROWTH)
    if provenance == "published":  # the paper's parameters are another reading of its numbers
        growth = Gain.spanning(growth.value, growth.low, growth.high, growth_gain(preset))
        welfare = Gain.spanning(
            welfare.value, welfare.low, welfare.high, preset.frictionless["welfare"]
        )
        covers = f"the paper's own parameters, {covers}"
    trust: Trust = "high" if provenance == "real" else "moderate"
    if lead.calibration.rejected or growth.high > WIDE * growth.low:
        trust = "low"
    before = lead.analysis.moments["growth"]
    return Headline(
        change="No frictions in the market for inventors",
        basis=provenance,
        rests_on=_RESTS_ON[provenance] + _why_not_the_data(fits),
        trust=trust,
        growth=growth,
        welfare=welfare,
        paper_growth_gain=card.published("Section 4")["frictionless_growth"]
        - card.published("Table 2, model")["growth"],
        range_covers=covers,
        own_terms=f"Growth would go from {before:.1%} to {before + growth.value:.1%}.",
        caveats=_caveats(fits),
    )


def _gain(fit: Fitted, name: str) -> Gain:
    return Gain.spanning(fit.ranges.spans[name].value, *overall_range(fit.ranges, name)[:2])


def _why_not_the_data(fits: Fits) -> str:
    if fits.lead is fits.own:
        return ""
    if fits.own.basis == "synthetic":
        return ", since this run has no patent data"
    return ", since this run's patent data are too few to carry a result"


def _caveats(fits: Fits) -> list[str]:
    lead = fits.lead
    caveats = []
    if lead.calibration.misfit and lead.calibration.rejected:
        caveats.append(f"The data reject the model ({misfit_in_figures(lead.calibration.misfit)}).")
    caveats.append(
        "The gain depends on the share of inventors without a match, which patents do not show: "
        f"it is {1 - lead.analysis.moments['matched_share']:.0%} here. At the paper's own "
        f"parameters, three of them refitted, it is {1 - fits.preset.moments['matched_share']:.0%} "
        f"and the gain is {100 * growth_gain(fits.preset):.2f} points."
    )
    caveats += _rival_fit(lead)
    caveats.append("It is a ceiling that no policy reaches, and welfare leaves out the transition.")
    ratio = lead.ranges.spans.get("cost_ratio")
    if ratio is None:
        caveats.append("Contrary to the paper, paying half of firms' search costs adds no growth.")
    elif ratio.value > 1:
        caveats.append(
            f"Contrary to the paper, paying half of firms' search costs is {ratio.value:.1f} times as "
            "expensive as a subsidy to research that adds the same growth."
        )
    return caveats


def _rival_fit(fit: Fitted) -> list[str]:
    """A fit that the range leaves out, but that misses by less than twice as much as the best."""
    distances = {s.label: s.objective for s in fit.calibration.searches[:-1] if s.objective}
    for start in fit.ranges.alternatives:
        if start.label == FLUID and not start.counted and GROWTH in start.outcomes:
            worse = math.sqrt(distances[FLUID] / min(distances.values()))
            if worse < 2 and start.outcomes[GROWTH] < overall_range(fit.ranges, GROWTH)[0]:
                return [
                    f"The range leaves out {FLUID}, where the gain is "
                    f"{100 * start.outcomes[GROWTH]:.2f} points. It misses the targets by only "
                    f"{worse - 1:.0%} more than the best fit."
                ]
    return []
