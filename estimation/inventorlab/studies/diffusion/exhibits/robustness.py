"""Whether Tables 4 and 5 survive."""

from inventorlab.report.exhibits import Cell, Number, Table
from inventorlab.report.pages import Block
from inventorlab.studies.diffusion.exhibits.evidence import WITHHELD, Evidence
from inventorlab.studies.diffusion.steps.results import Absent, Effect, Robustness

WEAK = 10
"""The usual rule of thumb for a first-stage F."""
CHECKS = {
    "paper": "As in the paper",
    "shuffled": "Origins shuffled",
    "incumbents": "Growth of incumbents only",
    "hiring": "Controls for hiring at all",
    "flexible": "Flexible past knowledge",
    "poisson": "Poisson, with zeros",
}
IN_PROSE = {
    "incumbents": "on incumbents alone",
    "hiring": "with a control for hiring at all",
    "flexible": "with flexible past knowledge",
    "poisson": "in the Poisson model",
}


def robustness_blocks(e: Evidence, found: Robustness) -> list[Block]:
    text = (
        "A positive coefficient need not be diffusion. Any hire may raise H-Share, a hire's own patents "
        "raise z, and a firm that has fallen behind both hires from above and tends to recover. The "
        "checks below take these away in turn."
    )
    rows: list[list[Cell]] = [
        [label, *_cells(found.checks[name][0], False), *_cells(found.checks[name][1], True)]
        for name, label in CHECKS.items()
    ]
    table = Table(
        columns=["", "Effect", "Observations", "Effect", "First-stage F", "Observations"],
        rows=rows,
        groups=[("", 1), ("Without the instrument", 2), ("With the instrument", 3)],
    )
    dealt = "once" if found.shuffles == 1 else f"{found.shuffles} times, and the median shown"
    note = (
        "The effect of a point of H-Share on log z over three years, with standard errors in "
        f"parentheses, clustered by {e.employer} and year. Shuffled: the origins of a year's moves are "
        f"dealt at random, {dealt}. A firm far behind gets a better origin from nearly any deal, so part "
        f"of a true effect remains too: the evidence lies in the gap to the first row. Incumbents: z "
        f"counts only inventors who were at the {e.employer} before the year of hiring, and their own log z "
        "is a control. Hiring at all: a dummy for no hires, and last year's log z. Flexible: cubics in "
        "this year's and last year's log z. Poisson: the outcome is z three years on, zeros included, "
        "and the instrument enters as a control function."
    )
    title = "Do the effects of Tables 4 and 5 survive?"
    exhibit = e.exhibit("robustness", title, "", table, note, appendix=False, published=False)
    return [" ".join(filter(None, [text, _without(found), _with(found)])), exhibit]


def _cells(effect: Effect | Absent, instrumented: bool) -> list[Cell]:
    if isinstance(effect, str):
        return [WITHHELD if effect == "suppressed" else effect, *[None] * (1 + instrumented)]
    strength = [effect.f and Number(value=effect.f, digits=1)] * instrumented
    return [Number(value=effect.value, se=effect.se, digits=4), *strength, effect.rows]


def _effects(found: Robustness, column: int) -> dict[str, Effect]:
    return {n: e for n, pair in found.checks.items() if isinstance(e := pair[column], Effect)}


def _without(found: Robustness) -> str:
    effects = _effects(found, 0)
    if "paper" not in effects:
        return ""
    if effects["paper"].low <= 0:
        return "Without the instrument there is no clearly positive effect to begin with."
    text = ""
    if shuffled := effects.get("shuffled"):
        share = shuffled.value / effects["paper"].value
        left = f"{share:.0%}" if share > 0 else "none"
        text = f"With origins shuffled, {left} of the least-squares effect remains"
        if len(shuffled.draws) > 1:
            as_large = sum(draw >= effects["paper"].value for draw in shuffled.draws)
            text += f", and {as_large} of {len(shuffled.draws)} shuffles give as large a one"
        text += ". "
    return text + _survival(effects, "The effect")


def _with(found: Robustness) -> str:
    effects = _effects(found, 1)
    if "paper" not in effects:
        return ""
    weak = [name for name, effect in effects.items() if (effect.f or 0) < WEAK]
    if "paper" in weak:
        return f"The instrument is weak here (F below {WEAK}), so its estimates show nothing."
    if effects["paper"].low <= 0:
        return "With the instrument there is no clearly positive effect to begin with."
    strong = {name: effect for name, effect in effects.items() if name not in weak}
    text = _survival(strong, "With the instrument, the effect")
    if lost := [IN_PROSE[name] for name in weak if name in IN_PROSE]:
        text += f" The instrument turns weak {_either(lost, 'and')}."
    if "shuffled" in strong and strong["shuffled"].low > 0:
        text += " It also finds an effect with shuffled origins, so it cannot tell where hires are from."
    return text.strip()


def _survival(effects: dict[str, Effect], subject: str) -> str:
    tried = {words: effects[name].low > 0 for name, words in IN_PROSE.items() if name in effects}
    held, lost = (
        [words for words, holds in tried.items() if holds == way] for way in (True, False)
    )
    parts = [f"stays clearly positive {_either(held, 'and')}"] * bool(held)
    parts += [f"is not clearly positive {_either(lost, 'or')}"] * bool(lost)
    return f"{subject} {', but '.join(parts)}." if parts else ""


def _either(phrases: list[str], word: str) -> str:
    return f" {word} ".join(filter(None, [", ".join(phrases[:-1]), *phrases[-1:]]))
