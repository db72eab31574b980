"""The model, its balanced path and its calibration: Tables 6 and 7, and Figures 1 and 2."""

import numpy as np

from inventorlab.calibration.exhibits import basis_of
from inventorlab.calibration.prose import describe_fit
from inventorlab.report.exhibits import Cell, Exhibit, Figure, Panel, Series, Table, percent
from inventorlab.report.pages import Block, Equation, Section
from inventorlab.report.parameters import parameter_exhibit
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.diffusion.data.names import BIN_LABELS, rank_names
from inventorlab.studies.diffusion.exhibits.economies import CALIBRATED, Economies
from inventorlab.studies.diffusion.exhibits.labels import LABELS
from inventorlab.studies.diffusion.model.parameters import GRID, Parameters

PER_POINT_OVER_THREE_YEARS = 36 / 100
"""From the model's H-Share coefficient, per month and unit share, to the units of Table 4."""
YEARS_DRAWN = (0, 50, 100)


def model_section(economies: Economies, card: Scorecard) -> Section:
    m = economies.leading.moments.values
    where = "With the main stand-ins" if economies.obstacle else "In the calibrated model"
    blocks: list[Block] = [
        "A firm has a productivity z, measured against the best firm's, and employs n inventors. "
        "Its output is z, and all firms together make Z. It grows in three ways. Its inventors do "
        "research, with an ability i that switches between high and low. An inventor hired from a "
        "firm of productivity z′ brings knowledge, and the more so the further ahead that firm is. "
        "And at the rate η it leaps to the frontier. The first two are",
        Equation(
            latex=r"\gamma(n, i) = \gamma_i\, n^{\delta}, \qquad "
            r"\alpha(z'/z) = \bar{\alpha}\,(z'/z)^{\beta}"
        ),
        "All hiring is poaching. Each of a firm's v vacancies meets an employed inventor at the rate "
        "A, and the two firms bid. With Ω the joint value of a firm and its inventors, the inventor "
        "moves if the poacher's gain exceeds the employer's loss, that is, if this surplus is positive:",
        Equation(
            latex=r"S = \Omega_n(z, n) + \alpha(z'/z)\, Z\, \Omega_z(z, n) - \Omega_n(z', n')"
        ),
        "The middle term is why inventors also move to less productive firms. A firm posts vacancies "
        "until the cost of one more equals its expected surplus, where F weights employers by their "
        "inventors:",
        Equation(latex=r"\bar{c}\, v^{\phi} Z = A \int \max(S, 0)\, dF(z', n')", reference="9"),
        "Between leaps, productivity relative to a frontier that grows at the rate g drifts by",
        Equation(
            latex=r"\mu_z = (\gamma(n, i) - g)\, z + A v Z \int_{S > 0} \alpha(z'/z)\, dF(z', n')",
            reference="2",
        ),
        "and the joint value is output less the cost of vacancies, plus what the firm expects from "
        "hiring, research, leaps and a switch to the other ability j:",
        Equation(
            latex=r"\rho \Omega = z - \frac{\bar{c}\, v^{1 + \phi}}{1 + \phi} Z"
            r" + A v \int \max(S, 0)\, dF + (\gamma - g)\, z\, \Omega_z"
        ),
        Equation(
            latex=r"{} + \eta\, (\Omega(1, n) - \Omega) + \lambda_i\, (\Omega_j - \Omega)",
            reference="1",
        ),
        "The economy grows as fast as its fastest firm at the frontier. Our copy of the paper has lost "
        "four values, λ_h, η, δ and A, so the model is shown with three sets of stand-ins, none of them "
        "the authors'. The main set is fitted to the paper's targets. The set with low mobility keeps "
        "within the ranges that the paper searches, and misses the rate at which inventors move. In "
        "the third, only a third of firms have high ability at a time.",
        parameter_exhibit(
            Parameters,
            {"Paper": card.published("Table 6")}
            | {title: analysis.parameters for title, analysis in economies.all.items()},
            ["published", *economies.basis],
            leave_out=[*GRID, "subsidy", "phase_in"],
            reference="Table 6",
            note="Rates are monthly. N is lost too: 4.9 is the sample mean in the authors' 2025 "
            f"version, whose own model sets it to 1.95. {economies.calibrated_note}".strip(),
        ),
        f"{where}, research accounts for {m['research_share']:.0%} of the growth of output, leaps for "
        f"{m['leapfrog_share']:.0%} and knowledge that inventors carry for {m['diffusion_share']:.0%}. "
        "Firms that do little research fall behind until what they learn from hires keeps them apace, "
        "so the distribution of productivity keeps its shape and travels with the frontier.",
        _distribution(economies, where),
        _balanced_paths(economies),
    ]
    return Section(title="The model", blocks=blocks, rules=["diffusion_preset"])


def _distribution(economies: Economies, where: str) -> Exhibit:
    analysis = economies.leading
    log_z, growth = np.array(analysis.log_z), 12 * analysis.moments.values["growth"]
    # A node's firms are spread over the gap below it, through which they drift down.
    mass = np.array(analysis.firms)
    middles, density = (log_z[1:] + log_z[:-1]) / 2, mass[1:] / np.diff(log_z)
    moving = [
        Series(label=f"Year {year}", x=middles + growth * year, y=density) for year in YEARS_DRAWN
    ]
    panels = [
        Panel(title=title, x_label=x_label, y_label="Density of firms", series=series)
        for title, x_label, series in (
            ("As it grows", "Log productivity", moving),
            (
                "Relative to the frontier",
                "Log productivity less the frontier's",
                [Series(label="Every year", x=middles, y=density)],
            ),
        )
    ]
    return Exhibit(
        name="productivity_distribution",
        title="Firms' productivity on the balanced path",
        reference="Figure 1",
        basis=["model"] if economies.obstacle else [basis_of(economies.fitted)],
        content=Figure(panels=panels),
        note=f"{where}. The paper's figure is a sketch; this one is computed.",
    )


def _balanced_paths(economies: Economies) -> Exhibit:
    moments = [analysis.moments.values for analysis in economies.all.values()]
    sources = [f"{name}_share" for name in ("research", "leapfrog", "diffusion")]
    rows: list[list[Cell]] = []
    for name in ("growth", "ee_rate"):
        rows.append([LABELS[f"yearly_{name}"], *(percent(12 * m[name], 2) for m in moments)])
    for name in ("top_half_firms", "downward_share", *sources):
        rows.append([LABELS[name], *(percent(m[name]) for m in moments)])
    for name in ("frontier_size", "h_share_coefficient"):
        rows.append([LABELS[name], *(m[name] for m in moments)])
    return Exhibit(
        name="balanced_path",
        title="The balanced growth path",
        basis=economies.basis,
        content=Table(columns=["", *economies.all], rows=rows),
        note="The H-Share coefficient is per month and per unit share: multiply it by "
        f"{PER_POINT_OVER_THREE_YEARS} to compare it with Table 4's three years and percentage points.",
        appendix=True,
    )


def calibration_section(economies: Economies, tables: list[Exhibit]) -> Section:
    fitted = economies.fitted
    panels = []
    for what in ("inventors", "hires"):
        names = rank_names(what)
        shares = {CALIBRATED: [economies.calibrated.moments.by_grid[0][name] for name in names]}
        if all(name in fitted.fit for name in names):
            shares = {"Target": [fitted.fit[name].target for name in names]} | shares
        series = [
            Series(label=label, x=BIN_LABELS, y=[100 * share for share in values], style="bars")
            for label, values in shares.items()
        ]
        panels.append(
            Panel(
                title=what.capitalize(),
                x_label="Employer's percentile",
                y_label=f"% of {what}",
                series=series,
            )
        )
    figure = Exhibit(
        name="distribution_fit",
        title="Inventors and hires by their employer's rank",
        reference="Figure 2",
        basis=[basis_of(fitted)],
        content=Figure(panels=panels),
        note="The model ranks firms by productivity. The paper's targets rank them by citations for "
        "inventors and by size for hires.",
    )
    exhibits = [exhibit.model_copy(update={"appendix": True}) for exhibit in (figure, *tables)]
    text = f"{describe_fit(fitted, LABELS)} {economies.calibrated_note}".strip()
    return Section(title="Calibration", blocks=[text, *exhibits], rules=["calibration"])
