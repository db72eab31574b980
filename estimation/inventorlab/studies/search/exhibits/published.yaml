# Tolerances are half a unit of the last printed digit. Where the paper gives a number in words, it
# is a bound; "almost" and "just" are read as within a tenth of the number.
title: The market for inventors
citation: Babalievsky (2022)
reference: >-
  Babalievsky, F. (2022). Misallocation in the Market for Inventors. Working paper, University of
  Minnesota.
lead: >-
  Firms must search for inventors, and some matches are better than others. How much growth does
  that cost, and can subsidies to search or research recover it?
inputs: [Section 2, Table 1, "Table 2, parameters"]
claims:
  Section 2: the size of the sample
  Section 2.2: inventors patent more after a move
  Table 2, model: the parameters give the careers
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
    matched_moves:
      value: 75000
      bound: between
      up_to: 82500
      label: Matched moves (over 75,000)
      kind: input
      claim: the size of the sample
    pair_gain:
      value: 0.40
      tolerance: 0.005
      remark: Placebos who never move give a gain even where a move has no effect.
    mover_ratio: {value: 1.73, tolerance: 0.005}
    placebo_ratio: {value: 1.18, tolerance: 0.005}
  Figure 2:
    colleagues_gap:
      value: 0
      bound: at_most
      label: Firms' patents per inventor after a move, movers less placebos
      remark: The inventor is left out of the firm's average here.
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
    growth: {value: 0.02, tolerance: 0.0005, claim: growth}
    creative_destruction: {value: 0.14, tolerance: 0.005, claim: growth}
    startup_share: {value: 0.014, tolerance: 0.0005, claim: entry}
    inventor_pay_share:
      value: 0.63
      tolerance: 0.005
      claim: inventors' pay
      reason: The share follows from χ, γ and the subsidy alone, and their printed values do not give it.
    subsidy_share:
      value: 0.0026
      tolerance: 0.00005
      claim: the cost of subsidies
      reason: An 18% subsidy on spending of 15.5% of GDP costs 2.8% of GDP, not 0.26%.
    patenting_share:
      value: 0.0014
      tolerance: 0.00005
      reason: At the patent rate that the parameters imply, most inventors patent every year.
    career_years:
      value: 5.5
      tolerance: 0.05
      reason: Inventors who patent so often are seen for more of their working lives.
    patents_per_inventor:
      value: 5.6
      tolerance: 0.05
      reason: So few inventors must each patent far more often to give 2% growth.
    patents_per_year:
      value: 1.0
      tolerance: 0.05
      reason: It is patents per inventor over the length of a career, and the first is far too high.
    assignees_per_inventor:
      value: 1.9
      tolerance: 0.05
      reason: Matches break more than once a year, and most leave a patent behind.
    tenure_years:
      value: 1.77
      tolerance: 0.005
      reason: At the printed rate of breaks, the average match lasts less than a year.
    share_new:
      value: 0.52
      tolerance: 0.005
      reason: Inventors who patent so often seldom skip a year.
    share_poached:
      value: 0.22
      tolerance: 0.005
      reason: With matches this short, most years bring a new employer.
    pair_gain_any_employer:
      value: 0.37
      tolerance: 0.005
      reason: With matches this short, an inventor who never moves is one whose career ends at once.
  Section 3.2:
    matched_share: {value: 0.64, tolerance: 0.005, claim: the allocation of inventors}
    mean_quality: {value: 1.6, tolerance: 0.05, claim: the allocation of inventors}
    top_rung_share:
      value: 0.225
      bound: between
      up_to: 0.25
      label: Share on the top rung (almost 25%)
      claim: the allocation of inventors
    bottom_rung_share:
      value: 0.05
      bound: at_most
      label: Share on the bottom rung (under 5%)
      claim: the allocation of inventors
    innovation_spending_share:
      value: 0.155
      tolerance: 0.0005
      reason: The paper's figure is nearer to spending over GDP plus spending.
  Section 3.3:
    ever_innovates:
      value: 0.099
      bound: between
      up_to: 0.11
      label: Divisions that ever innovate (just under 11%)
      claim: few divisions innovate, and those often
      reason: The paper's figure is reached more nearly with q left at its printed level.
    innovations_mean:
      value: 7
      bound: between
      up_to: 7.7
      label: Their mean innovations (just over 7)
      claim: few divisions innovate, and those often
      reason: >-
        The chance of innovating times this mean must equal incumbents' share of all innovation,
        which the paper's two figures do not.
    innovations_variance:
      value: 7
      bound: between
      up_to: 7.7
      label: The variance of their innovations (just over 7)
      claim: few divisions innovate, and those often
      reason: Lifetimes are random, so counts are far more dispersed than a Poisson's.
    largest_firm:
      value: 120000
      bound: at_least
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
    search_subsidy_welfare:
      value: 0
      bound: at_least
      label: Welfare from a 10% subsidy to search
      reason: Headhunters take labour from production, which outweighs the extra growth.
    cost_ratio:
      value: 1
      bound: at_most
      label: Cost of growth from a 50% subsidy to search, over that from subsidising research
      reason: >-
        Headhunters are a sizeable cost here and add few matches, where the paper calls its search
        costs very low.
    matched_share_peak:
      value: 0.03
      bound: at_most
      label: Largest change in the matched share from subsidies to research
      claim: subsidies to research leave the allocation as it is
      remark: At parameters that fit the paper's careers, the share falls by more.
    mean_quality_peak:
      value: 0.01
      bound: at_most
      label: Largest change in match quality from subsidies to research
      claim: subsidies to research leave the allocation as it is
