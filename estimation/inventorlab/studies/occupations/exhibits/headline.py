"""The study's result, and how far it can be trusted."""

from inventorlab.core.wording import listed
from inventorlab.report.headlines import Gain, Headline, Trust
from inventorlab.report.scorecard import Scorecard
from inventorlab.sources.census_1960_2010.earnings import YEARS
from inventorlab.studies.occupations.data.design import BAND
from inventorlab.studies.occupations.exhibits.labels import in_points, percent_change, share
from inventorlab.studies.occupations.model.accounting import Account
from inventorlab.studies.occupations.model.cases import LIMITS
from inventorlab.studies.occupations.steps.results import Analysis, Intervals


def paper_gain(card: Scorecard) -> tuple[float, float]:
    """The paper's share of growth, and the same in yearly growth."""
    published = card.published("Table G3")["benchmark_both"]
    return published, published * card.published("Growth (re-run)")["growth"]


def quoted(card: Scorecard) -> Headline:
    """Invented people say nothing about any economy, so the paper speaks for itself."""
    published, gain = paper_gain(card)
    return Headline(
        change=f"Barriers change as in {YEARS[0]}-{YEARS[-1]}",
        basis="published",
        rests_on="the paper alone, as this run had no real census data",
        trust="quoted",
        growth=None,
        welfare=None,
        paper_growth_gain=gain,
        own_terms=f"The paper states it as {share(published)} of US growth in market GDP per person.",
        caveats=[
            "To compute it, get the authors' cells with `inventorlab fetch occupations`, or put "
            "their file `chad_output_file.csv` in `data_raw/occupation_cells`, and run again.",
            "The tables and figures of this study come from invented people. They test the code, and "
            "say nothing about any country.",
            "The paper's share is turned into yearly growth with the growth that a third party's "
            "re-run of the authors' programs gives.",
        ],
    )


def in_range(analysis: Analysis) -> list[Account]:
    return [case.both for name, case in analysis.cases.items() if case and name not in LIMITS]


def computed(
    card: Scorecard, analysis: Analysis, intervals: Intervals, doubts: list[str], suspect: bool
) -> Headline:
    """`suspect` says that the cells' real growth is implausible."""
    design, accounts = analysis.design, in_range(analysis)
    own = accounts[0]
    sampled = {name: (i.low, i.high) for name, i in intervals.gains.items()}
    growth = Gain.spanning(*(a.contribution for a in accounts), *sampled.get("growth", ()))
    welfare = Gain.spanning(*(a.welfare for a in accounts), *sampled.get("welfare", ()))
    trust: Trust = "moderate" if doubts or not analysis.replication else "high"
    if suspect or growth.low <= 0 <= growth.high:
        trust = "low"

    covers = [
        "the paper's other assumptions and parameter values, each taken alone",
        "the estimation as its appendix describes it",
        *["both rules for steps that are not ten years"] * design.uneven,
        *["other values of work at home"] * (not design.paper_codes),
        *["sampling error"] * bool(sampled),
    ]
    limits = [case.both.share for name in LIMITS if (case := analysis.cases.get(name))]
    left = analysis.gains_left["both"]["market_gdp"]
    caveats = [
        *doubts,
        f"Frictions are measured against {design.groups[0]}, on the assumption that talent is alike "
        "in all groups. Any difference in talent counts as a friction.",
        f"This is a past change in the level of output, spread over "
        f"{design.years[-1] - design.years[0]} years; removing the frictions that are left would "
        f"change market GDP by {percent_change(left)}. Welfare is that of the young in {design.years[-1]}, "
        "before anyone pays for any subsidies that the estimates imply.",
    ]
    if (last := analysis.windows[-1]).other_rule and design.steps[-1] != BAND:
        step = last.accounts["both"]
        caveats.append(
            f"The last step, {last.first}-{last.last}, contributes {in_points(step.contribution)} points "
            f"a year. So short a window's share of growth is fragile: {share(step.share)} under one rule "
            f"for a step that is not ten years, and {share(last.other_rule.share)} under the other."
        )
    if limits:
        caveats.append(
            "The range leaves out the limiting cases in which occupations are poor substitutes or no "
            f"one sorts on talent. They give {listed([share(x) for x in limits])} of growth."
        )
    return Headline(
        change=f"Barriers change as in {design.span}",
        basis="real",
        rests_on=f"census cells for {len(design.groups)} groups and {len(design.occupations) - 1} "
        f"paid occupations in {len(design.years)} years",
        trust=trust,
        growth=growth,
        welfare=welfare,
        paper_growth_gain=paper_gain(card)[1] if analysis.replication else None,
        range_covers="; ".join(covers[:-1]) + f"; and {covers[-1]}",
        own_terms=_own_terms(card, analysis, own),
        caveats=caveats,
    )


def _own_terms(card: Scorecard, analysis: Analysis, own: Account) -> str:
    span = analysis.design.span
    if own.growth <= 0:
        return f"Market GDP per person fell in {span}, so this is no share of growth."
    text = f"That is {share(own.share)} of the growth of market GDP per person in {span}"
    if not analysis.replication:
        return f"{text}."
    published = share(paper_gain(card)[0])
    if analysis.design.years != YEARS:
        own = analysis.replication.cases["benchmark"].both
        text += f". For {YEARS[0]}-{YEARS[-1]} alone, at the paper's parameters, it is {share(own.share)}"
    if share(own.share) == published:
        return f"{text}, as in the paper."
    return f"{text}; the paper finds {published}."
