"""The model's sections: presets against the paper, the ladder, and firm dynamics."""

from inventorlab.report.exhibits import Basis, Cell, Exhibit, Figure, Number, Panel, Series, Table
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import PublishedValue, Scorecard
from inventorlab.studies.search.exhibits.fits import PRESET, Fits
from inventorlab.studies.search.exhibits.labels import LABELS
from inventorlab.studies.search.model.firms import FIRMS
from inventorlab.studies.search.steps.results import PresetResults, SizeDistribution

RULES = ["search_presets", "search_experiments"]

_PRESETS = {"steady_state": PRESET, "printed": "As printed", "refit": "Refitted at its range"}


def presets_section(presets: PresetResults, card: Scorecard) -> Section:
    rows: list[list[Cell]] = [
        [
            entry.label or LABELS[name],
            _stated(entry),
            *(presets.moments[p].get(name) for p in _PRESETS),
        ]
        for exhibit in ("Table 2, model", "Section 3.2", "Section 3.3")
        for name, entry in card.entries(exhibit).items()
        if name != "largest_firm"
    ]
    return Section(
        title="The paper's model moments",
        rules=["search_presets"],
        appendix=True,
        blocks=[
            "The first computed column refits three of the paper's parameters. It comes near the "
            "paper's steady state but not its careers. The last refits all but the range of match "
            "quality to the paper's data, and comes near the careers instead.",
            Exhibit(
                name="presets",
                title="The paper's model moments and three parameter sets",
                reference="Table 2 and section 3",
                basis=["model", "published"],
                content=Table(columns=["Moment", "Published", *_PRESETS.values()], rows=rows),
                note="The three sets are the presets `steady_state`, `printed` and `refit`. Rates "
                "and shares are fractions. The pair gain comes from a simulated panel, measured "
                "by the same code as the data; all else is exact.",
            ),
        ],
    )


def _stated(entry: PublishedValue) -> Cell:
    """The label of a bound gives the paper's words."""
    return None if entry.bound else entry.value


def ladder_section(fits: Fits) -> Section:
    economies = fits.economies
    bars = [
        Series(
            label=label,
            x=list(range(1, len(e.ladder) + 1)),
            y=[100 * s for s in e.ladder],
            style="bars",
        )
        for label, e in economies.items()
    ]
    gains = ("pair_gain_any_employer", "pair_gain_not_yet_moved")
    rows: list[list[Cell]] = [
        [
            label,
            Number(value=e.parameters["q_high"] / e.parameters["q_low"], digits=2),
            *(_gain(moments.get(name)) for name in gains for moments in (e.moments, e.flat_ladder)),
        ]
        for label, e in economies.items()
    ]
    findings = [
        f"{label}: the gain is {e.moments[gains[0]]:.2f} with the quality ladder and "
        f"{e.flat_ladder[gains[0]]:.2f} when all matches are equally good."
        for label, e in economies.items()
        if gains[0] in e.moments and gains[0] in e.flat_ladder
    ]
    return Section(
        title="The ladder of match quality",
        appendix=True,
        rules=RULES,
        blocks=[
            Exhibit(
                name="quality_ladder",
                title="Matched inventors by match quality",
                reference="Figure 3",
                basis=fits.bases,
                content=Figure(
                    panels=[
                        Panel(
                            x_label="Rung, from the lowest quality",
                            y_label="Percent of matched inventors",
                            series=bars,
                        )
                    ]
                ),
            ),
            "The paper reads the matched-pair gain as the return to climbing this ladder. But its "
            "placebos must never move, in the future as well, which selects inventors whose "
            "careers end soon. Any gain that remains when match quality does not vary is selection.",
            findings,
            Exhibit(
                name="gain_without_ladder",
                title="The matched-pair gain when match quality does not vary",
                basis=fits.bases,
                content=Table(
                    groups=[("", 2), ("Placebos never move", 2), ("Placebos not yet moved", 2)],
                    columns=["Parameters", "Best match over worst", *["Ladder", "No ladder"] * 2],
                    rows=rows,
                ),
                note="Without the ladder, every match has the economy's mean quality.",
            ),
        ],
    )


def _gain(value: float | None) -> Number | None:
    return None if value is None else Number(value=value, digits=2)


def firms_section(fits: Fits, data: SizeDistribution, origin: Basis, born_from: int) -> Section:
    economies = fits.economies
    panels = [
        Panel(
            title=label,
            x_label="Patents of the firm",
            y_label="Firms with at least as many, %",
            series=[
                _tail(name, sizes)
                for name, sizes in (
                    ("Model", e.firms),
                    ("Model without search", e.firms_without_search),
                    ("Young firms in the sample", data),
                )
                if sizes.firms
            ],
            x_log=True,
            y_log=True,
        )
        for label, e in economies.items()
    ]
    preset = economies[PRESET]
    return Section(
        title="Firm dynamics",
        appendix=True,
        rules=[*RULES, "search_estimates"],
        blocks=[
            "Few divisions ever find an inventor, and those that do innovate fast. At the paper's "
            f"parameters the largest of {FIRMS:,} simulated entrants has "
            f"{preset.firms.largest:,} patents, against "
            f"{preset.firms_without_search.largest:,} when the same innovation is spread over all "
            f"divisions. The sample has {data.firms:,} firms that first patent in {born_from} or later; "
            f"the largest has {data.largest:,} patents. A firm counts as young when it first appears "
            "in the sample, so an old firm can look young in an extract or under a new name.",
            Exhibit(
                name="young_firms",
                title="The distribution of patents among young firms",
                reference="Figure 4",
                basis=[*fits.bases, origin],
                content=Figure(panels=panels, columns=len(panels)),
                note="Firms with at least one patent. Simulated firms are up to 30 years old.",
            ),
        ],
    )


def _tail(label: str, sizes: SizeDistribution) -> Series:
    bins = range(len(sizes.shares))
    return Series(
        label=label,
        x=[2.0**i for i in bins],
        y=[100 * sum(sizes.shares[i:]) for i in bins],
        style="marked",
    )
