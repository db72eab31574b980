"""The results beside the paper's, and where the authors' programs and their text part ways."""

from collections import Counter

from inventorlab.report.exhibits import Basis, Cell, Exhibit, Number, Table, percent
from inventorlab.report.pages import Block, Section
from inventorlab.report.scorecard import Score
from inventorlab.studies.occupations.exhibits.labels import FRICTION_LABELS, G3_LABELS, share
from inventorlab.studies.occupations.steps.results import Replication, Shares

_RERUN = " (re-run)"
_CHOICES = {
    "kappa": ("Scale quality by a fitted κ", "No such factor"),
    "geometric_means": ("Measure geometric means", "Convert by (D5)"),
    "selection": ("Correct for late entrants", "Correct by (D2)"),
    "transitions": ("Pool two cohorts' earnings growth", "The younger cohort's"),
    "growth_against": ("Compare it with the reference group's", "With prices, by (D1)"),
    "experience": ("Weight experience, by cohort", "One plain average"),
    "experience_floor": ("Never let experience lower pay", "No floor"),
}


def _cells(shares: Shares) -> list[Cell]:
    return [percent(shares[name]) for name in FRICTION_LABELS]


def paper_section(replication: Replication | None, scores: list[Score], basis: Basis) -> Section:
    blocks: list[Block] = [
        "These cells do not have the paper's years, groups and occupations, so this is an application "
        "of its method, and none of its numbers is tested."
    ]
    if replication:
        table_g3 = [score for score in scores if score.exhibit == "Table G3"]
        rerun = [score for score in scores if score.exhibit.endswith(_RERUN)]
        blocks = [
            "This section uses the paper's years and parameters alone, whatever the settings. Its "
            f"appendix varies the wage gaps, the return to experience and the split of τ. "
            f"{_tally(table_g3, basis)}",
            _table_g3(replication, table_g3, basis),
            "The main paper adds other outcomes, wage gaps, earnings by group, means against "
            "dispersion, other parameters and mean frictions. The reference values for these come from "
            "a third party's re-run of the authors' programs (the repository "
            "living-sciences/living-allocation-of-talent), not from the printed article. "
            f"{_tally(rerun, basis)}",
            _main_results(rerun, basis),
        ]
    return Section(rules=["occupations_experiments"], title="Beside the paper", blocks=blocks)


def _tally(scores: list[Score], basis: Basis) -> str:
    if basis == "synthetic":
        return "Results from invented people are not expected to agree with them."
    agree = sum(score.verdict == "reproduced" for score in scores)
    count = f"All {agree}" if agree == len(scores) else f"Of the {len(scores)} entries, {agree}"
    return f"{count}{' entries' * (agree == len(scores))} agree to the last digit given."


def _table_g3(replication: Replication, scores: list[Score], basis: Basis) -> Exhibit:
    published = {score.name: score.published for score in scores}
    rows: list[list[Cell]] = [
        [
            label,
            *_cells(replication.cases[row].shares),
            *_cells({name: published[f"{row}_{name}"] for name in FRICTION_LABELS}),
        ]
        for row, label in G3_LABELS.items()
    ]
    return Exhibit(
        name="robustness",
        title="Shares of growth in market GDP per person under other assumptions",
        reference="Table G3",
        basis=[basis, "published"],
        content=Table(
            groups=[("", 1), ("Computed", 3), ("Published", 3)],
            columns=["", *[*FRICTION_LABELS.values()] * 2],
            rows=rows,
        ),
        note="The paper's note describes the two splits the other way round. Its numbers arise as "
        "labelled here, a reading that was chosen because it fits. Nothing else is tuned to them.",
    )


def _main_results(scores: list[Score], basis: Basis) -> Exhibit:
    rows: list[list[Cell]] = []
    for position, score in enumerate(scores):
        if position == 0 or score.exhibit != scores[position - 1].exhibit:
            rows.append([score.exhibit.removesuffix(_RERUN)])
        level = score.name.startswith("tau_") and "." not in score.name
        digits = 2 if level or score.name == "growth" else 1
        values = (score.computed, score.published)
        numbers = (
            x if x is None else Number(value=x, digits=digits, percent=not level) for x in values
        )
        rows.append([score.label, *numbers])
    return Exhibit(
        name="main_results",
        title="The main paper's results, beside a third party's re-run of the authors' programs",
        basis=[basis, "published"],
        content=Table(columns=["", "Computed", "Re-run"], rows=rows),
        note="Unless a row says otherwise, it is the share of an outcome's log growth in 1960-2010 that "
        "is lost when the frictions after the colon are held. Under Parameters the outcome is market "
        "GDP per person, and both frictions are held.",
        appendix=True,
    )


def departures_section(
    replication: Replication | None, scores: list[Score], basis: Basis
) -> Section:
    text = (
        "The authors' programs, which made the published numbers, differ from their Appendix D in "
        f"{len(_CHOICES)} ways. The benchmark follows the programs."
    )
    blocks: list[Block] = [text]
    if replication:
        programs, appendix = (replication.cases[name].shares for name in ("benchmark", "appendix"))
        rows: list[list[Cell]] = [["All as in the programs", "", *_cells(programs)]]
        rows += [[*texts, *_cells(replication.cases[n].shares)] for n, texts in _CHOICES.items()]
        rows.append(["", "All as in the text", *_cells(appendix)])
        blocks = [
            f"{text} On the paper's years they give a share of {share(programs['both'])}, and the "
            f"text gives {share(appendix['both'])}.",
            Exhibit(
                name="programs_and_text",
                title="Shares of growth when one choice of the programs gives way to the text",
                basis=[basis],
                content=Table(
                    columns=["The programs", "The text", *FRICTION_LABELS.values()], rows=rows
                ),
                appendix=True,
            ),
        ]
    blocks += [
        "Where the printed equations are unclear or disagree, they are read as follows.",
        [
            "An occupation's appeal includes γ̄, the sum of the experience terms. The formulas for "
            "wages hold only so.",
            "Earnings carry z to the power −1/(3β), and count experience once.",
            "Supply uses arithmetic mean quality (Appendix E), not the geometric mean of Proposition 6.",
            "Those who sort on taste have talent Γ^(1−η), as in Proposition 2, not 1.",
            "The limit of −0.8 on τʰ is a minimum.",
        ],
    ]
    differing = Counter((s.exhibit, s.reason) for s in scores if s.verdict == "differs")
    if gaps := [f"{name}, {n} of its numbers. {why}" for (name, why), n in differing.items()]:
        blocks += ["These published numbers are not reproduced.", gaps]
    return Section(
        rules=["occupations_experiments"], title="Departures from the paper", blocks=blocks
    )
