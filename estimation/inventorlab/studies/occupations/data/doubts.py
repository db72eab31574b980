"""What looks wrong in cells that can still be estimated. The run warns of it, and the page repeats it."""

from itertools import pairwise

import numpy as np

from inventorlab.studies.occupations.data.cells import MARKET, REFERENCE, Cells

# Yearly growth of real earnings per worker, over one step and over all of them.
_PLAUSIBLE_STEP = (-0.025, 0.055)
_PLAUSIBLE_SPAN = (-0.01, 0.04)
_MOST_UNPAID = 0.02
_LEAST_RELATIVE_PAY = 0.98
_PRICES = "the column price_index, or the setting `occupations.cells.price_index`"


def doubts(cells: Cells) -> list[str]:
    found = (
        implausible_growth(cells) or _no_prices(cells),
        _reference(cells),
        _geometric_means(cells),
        _unpaid(cells),
    )
    return [doubt for doubt in found if doubt]


def implausible_growth(cells: Cells) -> str:
    design = cells.design
    earners = np.where(np.isnan(cells.mean), 0, cells.people)
    pay = np.log(np.nansum(earners * cells.mean, axis=(1, 2, 3)) / earners.sum(axis=(1, 2, 3)))
    windows = [(a, b, _PLAUSIBLE_STEP) for a, b in pairwise(range(len(pay)))]
    for a, b, (low, high) in [*windows, (0, -1, _PLAUSIBLE_SPAN)]:
        growth = (pay[b] - pay[a]) / (design.years[b] - design.years[a])
        if not low <= growth <= high:
            used = "was not given" if design.prices is None else "may be wrong"
            if design.us_prices:
                used = (
                    "is that of US consumption, which is wrong for earnings that are already real"
                )
            return (
                f"Real earnings per worker {'rise' if growth > 0 else 'fall'} by {abs(growth):.1%} a "
                f"year from {design.years[a]} to {design.years[b]}, which is hard to believe, and "
                f"every share of growth depends on it. The price index {used}. Check {_PRICES}."
            )
    return ""


def _no_prices(cells: Cells) -> str:
    if cells.design.prices_guessed:
        return (
            "The cells have no price index. As their occupations are the paper's, that of the United "
            f"States is used. For another country give {_PRICES}; for the US, set that to `us`."
        )
    if cells.design.prices:
        return ""
    return (
        "The cells have no price index, so their earnings are taken to be in constant prices. "
        f"If they are not, give {_PRICES}; if they are, set that to `constant`."
    )


def _reference(cells: Cells) -> str:
    earners = np.where(np.isnan(cells.mean), 0, cells.people)[0].sum(axis=(0, 2))
    relative = cells.income_shares[0, :, REFERENCE].sum() / (earners[REFERENCE] / earners.sum())
    if relative > _LEAST_RELATIVE_PAY:
        return ""
    return (
        f"The reference group ({cells.design.groups[REFERENCE]}) is taken to face no frictions, yet in "
        f"{cells.design.years[0]} its pay is {1 - relative:.0%} below the average. The sign of the "
        "result can turn on this choice; check the setting `occupations.cells.reference_group`."
    )


def _geometric_means(cells: Cells) -> str:
    measured = np.isfinite(cells.geometric).any(axis=(1, 2, 3))
    if measured.any() and not measured.all():
        return (
            f"The cells of {cells.design.years[measured.argmin()]} have no mean log earnings, so "
            "geometric means are converted from arithmetic ones in every year."
        )
    for t in np.flatnonzero(measured):
        ratio = np.nanmedian(cells.geometric[t] / cells.mean[t])
        if not 0.3 < ratio < 1.001:
            return (
                f"In {cells.design.years[t]} geometric mean earnings are typically {ratio:.3g} times "
                "the arithmetic mean, and should be a little below it. Check that occ_ln_income_geo "
                "is the mean natural logarithm of the earnings behind occ_income, in the same money."
            )
    return ""


def _unpaid(cells: Cells) -> str:
    workers = cells.people[..., MARKET]
    unpaid = (workers * np.isnan(cells.mean[..., MARKET])).sum(axis=(1, 2, 3))
    shares = unpaid / workers.sum(axis=(1, 2, 3))
    if shares.max() <= _MOST_UNPAID:
        return ""
    return (
        f"In {cells.design.years[shares.argmax()]}, {shares.max():.0%} of workers are in cells "
        "without earnings, and add nothing to that year's output in the data. Fill in occ_income, "
        "or merge small occupations."
    )
