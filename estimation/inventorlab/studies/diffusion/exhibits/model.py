"""The balanced path and its calibration: Tables 6 and 7, and Figure 2."""

from collections.abc import Mapping

from inventorlab.calibration.exhibits import basis_of, calibration_exhibits, describe_fit
from inventorlab.calibration.results import Calibration
from inventorlab.report.exhibits import Basis, Cell, Exhibit, Figure, Panel, Series, Table, percent
from inventorlab.report.pages import Section
from inventorlab.report.scorecard import Scorecard
from inventorlab.studies.diffusion.data.names import BIN_LABELS, rank_names
from inventorlab.studies.diffusion.exhibits.labels import LABELS
from inventorlab.studies.diffusion.steps.results import Analysis

PRESET, CALIBRATED = "Preset main", "Calibrated"
STAND_INS = ("lambda_h", "eta", "delta", "A")
Economies = Mapping[str, Analysis]


def model_section(economies: Economies, card: Scorecard, basis: Basis) -> Section:
    preset = economies[PRESET]
    text = (
        "Firms grow by research, by leaping to the frontier, and by poaching inventors who bring knowledge "
        "from their last employer. Our copy of the paper has lost λ_h, η, δ and A. The preset `main` keeps "
        "the legible values and has stand-ins for those four, fitted to the paper's targets; they are not "
        f"the authors' values. At `main`, diffusion accounts for {preset.moments['diffusion_share']:.0%} of "
        f"growth, research for {preset.moments['research_share']:.0%} and leapfrogging for "
        f"{preset.moments['leapfrog_share']:.0%}."
    )
    printed = card.published("Table 6")
    remarks = dict.fromkeys(STAND_INS, "lost; main has a stand-in") | {
        "N": "lost; main has the 2025 version's"
    }
    names = (
        "rho",
        "c_bar",
        "phi",
        "N",
        "lambda_h",
        "lambda_l",
        "beta",
        "alpha_bar",
        "gamma_h",
        "eta",
        "delta",
        "A",
    )
    parameters: list[list[Cell]] = [
        [
            LABELS[name],
            printed.get(name),
            *(float(a.parameters[name]) for a in economies.values()),
            remarks.get(name, ""),
        ]
        for name in names
    ]
    return Section(
        title="The model",
        blocks=[
            text,
            Exhibit(
                name="parameters",
                title="Parameters, monthly",
                reference="Table 6",
                basis=["published", "model", basis],
                content=Table(
                    columns=["Parameter", "Published", *economies, "Remark"], rows=parameters
                ),
            ),
            _balanced_paths(economies, basis),
        ],
        rules=["diffusion_preset", "diffusion_experiments"],
    )


def calibration_section(fitted: Calibration, calibrated: Analysis, card: Scorecard) -> Section:
    tables = calibration_exhibits(fitted, LABELS, card.published("Table 6"), {}, "Tables 6 and 7")
    panels = []
    for what in ("inventors", "hires"):
        names = rank_names(what)
        shares = {CALIBRATED: [calibrated.moments[name] for name in names]}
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
    return Section(
        title="Calibration",
        blocks=[describe_fit(fitted, LABELS), figure, *tables],
        rules=["calibration"],
    )


def _balanced_paths(economies: Economies, basis: Basis) -> Exhibit:
    moments = [analysis.moments for analysis in economies.values()]
    shares = (
        "top_half_firms",
        "downward_share",
        "research_share",
        "leapfrog_share",
        "diffusion_share",
    )
    rows: list[list[Cell]] = []
    for name in ("growth", "ee_rate"):
        rows.append([LABELS[f"yearly_{name}"], *(percent(12 * m[name], 2) for m in moments)])
    for name in shares:
        rows.append([LABELS[name], *(percent(m[name]) for m in moments)])
    for name in ("frontier_size", "h_share_coefficient"):
        rows.append([LABELS[name], *(m[name] for m in moments)])

    def worst(check: str) -> float:
        return max(abs(analysis.diagnostics[check]) for analysis in economies.values())

    p = economies[PRESET].parameters
    return Exhibit(
        name="balanced_path",
        title="The balanced growth path",
        basis=["model", basis],
        content=Table(columns=["", *economies], rows=rows),
        note="The H-Share coefficient is per month and per unit share: multiply it by 0.36 to compare it "
        f"with Table 4's three years and percentage points. On {p['z_nodes']} × {p['n_nodes']} nodes, the "
        f"three sources add up to the frontier's growth within {worst('growth_identity_error'):.2%}, and "
        f"firms' inventors add up to N within a share of {worst('inventor_mass_error'):.0e}.",
    )
