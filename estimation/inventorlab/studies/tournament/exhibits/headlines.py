"""The two results that the study leads with, their ranges, and how far they can be trusted."""

from inventorlab.calibration.exhibits import range_covers
from inventorlab.report.headlines import Gain, Headline
from inventorlab.studies.tournament.exhibits.economies import gains, in_points
from inventorlab.studies.tournament.exhibits.findings import Findings

_RULES = ("", "_other_pay")
_RESTS_ON = {
    "published": "the paper's published targets",
    "real": "your census and patent data, with the paper's other targets",
    "user": "your own moments",
}
IDLE = 0.001
"""Below this share of output, credentials count as unbought."""


def headlines(found: Findings) -> list[Headline]:
    paper = found.published_gains("Table 9")
    merit = _headline(
        found, "no_credentialing", "Credentials no longer count, and luck counts less"
    )
    ban = _headline(
        found, "credentials_banned", "Credentials are banned, and luck counts as before"
    )
    stated = {"paper_growth_gain": paper.growth, "paper_welfare_gain": paper.welfare}
    return [
        merit.model_copy(update=stated | {"caveats": [*merit.caveats, *_about_the_model(found)]}),
        ban.model_copy(update={"caveats": [*ban.caveats, *_about_the_ban(found)]}),
    ]


def _gain(found: Findings, reform: str, measure: str) -> Gain | None:
    spans = found.ranges.spans
    if (own := spans.get(f"{reform}_{measure}")) is None:
        return None
    others: list[float | None] = []
    for rule in _RULES:
        span, looser = (
            spans.get(f"{reform}{rule}_{measure}"),
            gains(found.doubts.looser, reform + rule),
        )
        others += [span.value, span.low, span.high] if span else []
        others += [getattr(looser, measure, None)]
    # Economies with another ν fit exactly as well, so none of them can be left out.
    others += [getattr(gains(e, reform), measure, None) for e in found.doubts.renormalised["nu"]]
    return Gain.spanning(own.value, *(value for value in others if value is not None))


def _headline(found: Findings, reform: str, change: str) -> Headline:
    growth, welfare = (_gain(found, reform, measure) for measure in ("growth", "welfare"))
    known = {name: gain for name, gain in (("growth", growth), ("welfare", welfare)) if gain}
    unsigned = [name for name, gain in known.items() if gain.low < 0 < gain.high]
    stable = len(known) == 2 and all(g.high - g.low < abs(g.value) for g in known.values())
    caveats = [
        f"The targets do not settle the sign of the effect on {' or on '.join(unsigned)}."
    ] * bool(unsigned)
    covers = ""
    if growth:
        also = ["both rules of inventors' pay"] * (
            f"{reform}_other_pay_growth" in found.ranges.spans
        )
        also += ["a fit that gives the surname regressions less weight"] * bool(found.doubts.looser)
        also += ["other weights of credentials that fit exactly as well"] * any(
            gains(economy, reform) for economy in found.doubts.renormalised["nu"]
        )
        covers = ", ".join([*also, range_covers(found.ranges, f"{reform}_growth")])
    provenance = found.fitted.provenance
    assert provenance != "synthetic", "the rules lead with the paper's targets instead"
    return Headline(
        change=change,
        basis=provenance,
        rests_on=_RESTS_ON[provenance],
        trust="moderate" if stable and not found.fitted.rejected else "low",
        growth=growth,
        welfare=welfare,
        range_covers=covers,
        caveats=caveats if known else ["The model has no solution under this change."],
    )


def _about_the_model(found: Findings) -> list[str]:
    p, said = found.economy.parameters, []
    if found.baseline["credentialing_share"] < IDLE:
        said.append("Nobody buys credentials in this calibration, so the paper's mechanism is off.")
    additions = ["a wage premium for inventors that the paper lacks"] * (p["pay"] != "market")
    additions += ["a reading of family income that was chosen because it fits"] * (
        p["ancestor_income"] == "wealth"
    )
    if additions:
        rejected = ", and its targets still reject it" * found.fitted.rejected
        said.append(f"The model needs {' and '.join(additions)}{rejected}.")
    others = (gains(e, "no_credentialing") for e in found.doubts.renormalised["nu"])
    if growth := [gain.growth for gain in others if gain]:
        said.append(
            f"The weight of credentials, ν = {p['nu']:.2f}, is a normalisation. Other weights alone "
            f"give {in_points(min(growth))} to {in_points(max(growth))} points."
        )
    return [*said, "Growth is that of productivity, as in the paper; output grows more slowly."]


def _about_the_ban(found: Findings) -> list[str]:
    said = ["The paper has no such experiment. It is the first half of the paper's own."]
    ban = gains(found.economy, "credentials_banned")
    after = found.economy.outcomes["credentials_banned"].moments
    if ban and ban.growth < 0 and after["inventor_ability"] < found.baseline["inventor_ability"]:
        said.append(
            "Growth falls because the able buy the most credentials: without them, luck picks the "
            "inventors."
        )
    other = gains(found.economy, "credentials_banned_other_pay")
    if ban and other and abs(ban.welfare) > 2 * abs(other.welfare):
        said.insert(
            0,
            "The change in welfare mostly reflects who pays inventors' premium, which the paper "
            "does not model.",
        )
    return said
