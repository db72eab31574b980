"""Whether the paper's two facts survive three doubts."""

from collections.abc import Sequence

from inventorlab.core.wording import formatted
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Number, Table
from inventorlab.report.pages import Block, Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.tournament.exhibits.labels import VARIABLES
from inventorlab.studies.tournament.exhibits.regressions import regression_exhibit
from inventorlab.studies.tournament.steps.results import Band, Estimates, RegressionTable


def checks_section(estimates: Estimates, card: Scorecard, origin: Basis) -> Section:
    checks = estimates.checks
    lead = "The paper makes none of these checks."
    if origin == "synthetic":
        lead += " On made-up people they show what each check can find, and nothing about the paper's data."
    exhibits = [regression_exhibit(table, name, origin) for name, table in checks.tables.items()]
    exhibits += [_placebos(estimates, origin)] if checks.placebos else []
    exhibits += bands_exhibit(checks.by_black_share, "by_black_share", "Inventors", origin)
    blocks: list[Block] = [
        lead,
        [_race(estimates), _missing_code(estimates, card), _size(estimates)],
        *(exhibit.model_copy(update={"appendix": True}) for exhibit in exhibits),
    ]
    return Section(
        rules=["tournament_estimates"], title="Three doubts about the two facts", blocks=blocks
    )


def _moves(table: RegressionTable) -> str:
    """Each check has four columns: entry without and with it, then quality."""
    values = [
        list(c.regression.coefficients.values())[place].value if c.regression else None
        for c, place in zip(table.columns, (0, 0, 1, 1), strict=True)
    ]
    effects = {"income's effect on entry": values[:2], "education's effect on quality": values[2:]}
    said = [
        f"{effect} from {formatted(before, '.3f')} to {formatted(after, '.3f')}"
        for effect, (before, after) in effects.items()
        if before is not None and after is not None
    ]
    return "takes " + ", and ".join(said) if said else "needs more data"


def _race(estimates: Estimates) -> str:
    return (
        "Race. The paper holds fixed only a surname's commonest race, but surnames that are mostly "
        "white differ widely in their share of Black bearers, whose families were poorer in 1930. "
        f"Holding each race's share fixed {_moves(estimates.checks.tables['race_shares'])}."
    )


def _missing_code(estimates: Estimates, card: Scorecard) -> str:
    checks = estimates.checks
    text = (
        "A missing code. The paper's sample keeps occupation 979, whose education score seems to be "
        "the code for a missing value, 999.9, on a scale that ends at 100. Such workers are "
        f"{checks.unclassified_share:.2%} of this sample, and are left out elsewhere on this page. "
        f"Keeping them {_moves(checks.tables['missing_code'])}."
    )
    if checks.education_with_code:
        text += (
            " It takes the standard deviation of education from "
            f"{estimates.summaries['entry']['education'].sd:.1f} to "
            f"{checks.education_with_code.sd:.1f}; "
            f"the paper has {card.published('Table 1')['entry education sd']:.1f}."
        )
    return text


def _size(estimates: Estimates) -> str:
    text = (
        "Rare surnames. The mean of a few skewed values tends to have a low log, so rare surnames "
        "have both low log education and low log quality, whatever the one does for the other."
    )
    if placebo := estimates.checks.placebos.get("log_education"):
        text += (
            " When each surname takes the background of another of its size, education's effect on "
            f"quality is {formatted(placebo.mean, '.3f')} (standard error {placebo.se:.3f}), "
            "where it should be zero."
        )
    text += (
        f" Comparing only surnames of like size {_moves(estimates.checks.tables['surname_size'])}."
    )
    if estimates.size_held_fixed and "quality_education" in estimates.headline:
        text += " The moment file takes its two coefficients for quality from that comparison."
    return text


def _placebos(estimates: Estimates, origin: Basis) -> Exhibit:
    rows: list[list[Cell]] = [
        [
            "Quality" if name.startswith("log_") else "Entry",
            VARIABLES[name],
            Number(value=p.mean, se=p.se, digits=3),
        ]
        for name, p in estimates.checks.placebos.items()
    ]
    return Exhibit(
        name="size_placebo",
        title="A placebo: each surname with the background of another of its size",
        basis=[origin],
        content=Table(columns=["Outcome", "Background", "Coefficient"], rows=rows),
        note="Surnames are ranked by their workers in 1930. Coefficients are means over the ten "
        "nearest neighbours in that ranking, with the standard error of that mean in parentheses.",
    )


def bands_exhibit(bands: Sequence[Band], name: str, who: str, basis: Basis) -> list[Exhibit]:
    rows: list[list[Cell]] = [
        [b.label, b.surnames, b.people, Number(value=b.per_head, digits=2)] for b in bands
    ]
    exhibit = Exhibit(
        name=name,
        title=f"{who} per head among mostly white surnames, by the share of Black bearers",
        basis=[basis],
        content=Table(columns=["Black share", "Surnames", "People", "Per head"], rows=rows),
        note=(
            "Per head is relative to all surnames. Effects for the commonest race leave these "
            "differences in."
        ),
        appendix=True,
    )
    return [exhibit] if rows else []
