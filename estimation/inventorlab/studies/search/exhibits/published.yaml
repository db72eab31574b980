# Tolerances are half a unit of the last printed digit. Where the paper gives a number in words
# ("about", "just under"), the tolerance spans what the words allow.
title: The market for inventors
citation: Babalievsky (2022)
reference: >-
  Babalievsky, F. (2022). Misallocation in the Market for Inventors. Working paper, University of
  Minnesota.
lead: >-
  Firms must search for inventors, and some matches are better than others. How much growth does
  that cost, and can subsidies to search or research recover it?
exhibits:
  Section 2:
    patents: {value: 3300000, tolerance: 50000, label: Patents}
    inventors: {value: 1400000, tolerance: 50000, label: Inventors}
    assignees: {value: 200000, tolerance: 50000, label: Assignees}
  Table 1:
    career_years: {value: 5.7, tolerance: 0.05}
    patents_per_inventor: {value: 5.7, tolerance: 0.05}
    assignees_per_inventor: {value: 1.6, tolerance: 0.05}
    tenure_years: {value: 1.8, tolerance: 0.05}
    share_new: {value: 0.50, tolerance: 0.005}
    share_poached: {value: 0.20, tolerance: 0.005}
  Section 2.2:
    matched_moves: {value: 75000, tolerance: 5000, label: Matched moves}
    pair_gain: {value: 0.40, tolerance: 0.005}
    mover_ratio: {value: 1.73, tolerance: 0.005}
    placebo_ratio: {value: 1.18, tolerance: 0.005}
  Table 2, parameters:
    q_low:
      value: 1.4
      tolerance: 0.05
      reason: Rescaled to give 2% growth at the refitted α and ι.
    q_high:
      value: 1.73
      tolerance: 0.005
      reason: Rescaled to give 2% growth at the refitted α and ι.
    lambda: {value: 0.43, tolerance: 0.005}
    nu: {value: 0.002, tolerance: 0.0005}
    delta_m: {value: 1.1, tolerance: 0.05}
    delta_i: {value: 0.12, tolerance: 0.005}
    alpha:
      value: 9.4
      tolerance: 0.05
      reason: The printed value matches far more inventors than the paper's 64%.
    chi: {value: 0.54, tolerance: 0.005}
    iota:
      value: 0.03
      tolerance: 0.005
      reason: The printed value fits as the ratio ι/q_low, not as a level.
    M: {value: 8.17, tolerance: 0.005}
    s_r: {value: 0.18, tolerance: 0.005}
  Table 2, model:
    growth: {value: 0.02, tolerance: 0.0005}
    creative_destruction: {value: 0.14, tolerance: 0.005}
    startup_share: {value: 0.014, tolerance: 0.0005}
    inventor_pay_share:
      value: 0.63
      tolerance: 0.005
      reason: The share follows from χ, γ and s_r alone, and their printed values do not give it.
    subsidy_share:
      value: 0.0026
      tolerance: 0.00005
      reason: An 18% subsidy on spending of 15.5% of GDP costs 2.8% of GDP, not 0.26%.
    patenting_share: {value: 0.0014, tolerance: 0.00005}
    career_years: {value: 5.5, tolerance: 0.05}
    patents_per_inventor: {value: 5.6, tolerance: 0.05}
    patents_per_year: {value: 1.0, tolerance: 0.05}
    assignees_per_inventor: {value: 1.9, tolerance: 0.05}
    tenure_years: {value: 1.77, tolerance: 0.005}
    share_new: {value: 0.52, tolerance: 0.005}
    share_poached: {value: 0.22, tolerance: 0.005}
    pair_gain_any_employer: {value: 0.37, tolerance: 0.005}
  Section 3.2:
    matched_share: {value: 0.64, tolerance: 0.005}
    mean_quality: {value: 1.6, tolerance: 0.05}
    top_rung_share: {value: 0.24, tolerance: 0.01, label: Share on the top rung (almost 25%)}
    bottom_rung_share: {value: 0.04, tolerance: 0.01, label: Share on the bottom rung (under 5%)}
    innovation_spending_share:
      value: 0.155
      tolerance: 0.0005
      reason: The paper's figure is nearer to spending over GDP plus spending.
  Section 3.3:
    ever_innovates:
      value: 0.1075
      tolerance: 0.0025
      label: Divisions that ever innovate (just under 11%)
      reason: The paper's figure is reached more nearly with q left at its printed level.
    innovations_mean:
      value: 7.25
      tolerance: 0.25
      label: Their mean innovations (just over 7)
      reason: >-
        The chance of innovating times this mean must equal incumbents' share of all innovation,
        which the paper's two figures do not.
    innovations_variance:
      value: 7.25
      tolerance: 0.25
      label: The variance of their innovations (just over 7)
      reason: Lifetimes are random, so counts are far more dispersed than a Poisson's.
    largest_firm:
      value: 120000
      tolerance: 0
      label: Patents of the largest simulated firm
      reason: A division has fewer than one offspring on average, so families stay small.
  Section 4:
    frictionless_growth:
      value: 0.026
      tolerance: 0.0005
      label: Growth without search frictions
      reason: >-
        This is the limit. The paper stops at an unstated α, and 1,000 times the baseline gives
        its figure.
    search_subsidy_sign:
      value: 1
      tolerance: 0
      label: Sign of the welfare gain from more search
      reason: Headhunters take labour from production, which outweighs the extra growth.
    matched_share_peak:
      value: 0.015
      tolerance: 0.015
      label: Largest rise in the matched share from R&D subsidies (at most 3%)
    mean_quality_peak:
      value: 0.005
      tolerance: 0.005
      label: Largest rise in match quality from R&D subsidies (under 1%)
