"""The model written down: its defining equations and its parameters."""

from inventorlab.report.pages import Equation, Section
from inventorlab.report.parameters import parameter_exhibit
from inventorlab.studies.search.exhibits.fits import PRESET, Fits
from inventorlab.studies.search.model.parameters import PRESETS, Parameters


def model_section(fits: Fits) -> Section:
    columns = {"As printed": PRESETS.get("printed").model_dump()}
    columns |= {label: economy.parameters for label, economy in fits.economies.items()}
    return Section(
        title="The model",
        rules=["search_presets", "search_experiments"],
        blocks=[
            "Each product is made by one division of a firm, and a division can innovate only "
            "while it employs an inventor. Inventors are scarce, and finding one takes "
            "headhunters. With h of them a division's search effort is s, and the total effort S "
            "yields H meetings a year with the νM inventors. The wage is the unit of account.",
            Equation(latex=r"s = h^{\eta}, \qquad H = (\alpha S)^{\theta} (\nu M)^{1-\theta}"),
            "A meeting draws a match quality q from evenly spaced rungs, and becomes a match if "
            "it is better than what either side has. A match with r research workers innovates at "
            "the rate φ. An innovation is worth C, the inventor takes the share χ of that, and the "
            "division is left with the profit Π.",
            Equation(
                latex=r"\Pi(q) = \max_r \; [1 - \chi(1 - s_r)]\,\phi\,C - (1 - s_r)\,r, "
                r"\qquad \phi = q\,r^{\gamma}"
            ),
            "A division searches whether or not it has an inventor. If Ω is what it expects from "
            "a meeting, its search earns U. Without an inventor this is U(0).",
            Equation(latex=r"U(q) = \max_h \; h^{\eta}\,\frac{H}{S}\,\Omega(q) - (1 - \tau)\,h"),
            "A match is worth W to its division. It ends when a rival takes over the product, at "
            "the rate Δ, when it breaks, when the inventor stops inventing, or when the inventor "
            "finds a better match, at the rate x.",
            Equation(
                latex=r"[\rho + \Delta + \delta_m + \delta_i + x(q)]\,W(q) = \Pi(q) + U(q) - U(0)"
            ),
            "Every innovation takes a product from a rival and improves it by the step λ. New "
            "firms innovate too, and m is the number of matches of each quality. Together they "
            "set the growth rate g.",
            Equation(
                latex=r"\Delta = (\iota C)^{1/\psi} + \sum_q m(q)\,\phi(q), "
                r"\qquad g = \frac{\lambda \Delta}{\sigma - 1}"
            ),
            "The parameters that the paper prints do not give the moments that it prints. "
            f"Wherever this page says “{PRESET.lower()}”, it means those parameters with α, ι and "
            "the level of q refitted to the paper's growth, share of employment in new firms and "
            "share of inventors with a match.",
            parameter_exhibit(
                Parameters,
                columns,
                [*fits.bases, "published"],
                note="Rates are yearly. The paper's parameters are the preset `steady_state`, "
                "which `inventorlab solve search` uses unless told otherwise. Calibrations, and "
                "the workbench's `base: preset`, use the setting `search.model.preset`, which is "
                "`refit` by default: a fit to the paper's targets at its range of match quality.",
            ),
        ],
    )
