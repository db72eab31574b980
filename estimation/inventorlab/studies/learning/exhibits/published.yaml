# The paper has no tables; these are the numbers printed inside its figures. Tolerances are half a
# unit of the last digit. The paper drops trailing zeros (.02, 0.01, 0.5), so such a number is held
# to the digits of its neighbours.
title: Learning from others
citation: Lucas and Moll (2011)
reference: >-
  Lucas, R. E., Jr. and B. Moll (2011). Knowledge Growth and the Allocation of Time. NBER Working
  Paper 17495. Published in 2014 in the Journal of Political Economy 122(1).
lead: >-
  People divide their time between producing and learning from one another, and no one is paid for
  what others learn from them. How much growth does that cost, and is the cure worth its price in
  the years before it pays off?
inputs: [Section 3]
claims:
  Section 3: The parameters that the paper states
  Figures 11 and 12: Growth and output with limits to learning
exhibits:
  Section 3:
    theta: {value: 0.5, tolerance: 0, label: "Tail parameter, θ"}
    eta: {value: 0.3, tolerance: 0, label: "Elasticity of meetings, η"}
  Figure 1:  # growth is θγ, so each pair is one number
    equilibrium_gamma: {value: 0.04, tolerance: 0.0005, label: "γ at θ = 0.5", claim: Baseline growth}
    equilibrium_growth: {value: 0.02, tolerance: 0.0005, label: "Growth at θ = 0.5", claim: Baseline growth}
    fatter_tail_gamma: {value: 0.055, tolerance: 0.0005, label: "γ at θ = 0.7", claim: Growth with a fatter tail}
    fatter_tail_growth: {value: 0.038, tolerance: 0.0005, label: "Growth at θ = 0.7", claim: Growth with a fatter tail}
  Figures 6 to 8:
    planner_growth: {value: 0.027, tolerance: 0.0005, label: "Planner's growth"}
    equilibrium_output:
      value: 0.37
      tolerance: 0.005
      label: "Equilibrium output, Y(0)"
      remark: Its units come from a third party's code, since the paper does not state them.
    planner_output: {value: 0.31, tolerance: 0.005, label: "Planner's output, Y(0)"}
  Figures 11 and 12:
    kappa_0.01_growth: {value: 0.014, tolerance: 0.0005, label: "Growth at κ = 0.01"}
    kappa_0.015_growth: {value: 0.01, tolerance: 0.0005, label: "Growth at κ = 0.015"}
    kappa_0.01_output: {value: 0.36, tolerance: 0.005, label: "Output at κ = 0.01"}
    kappa_0.015_output: {value: 0.34, tolerance: 0.005, label: "Output at κ = 0.015"}
  Figure 14:
    beta_0.5_growth: {value: 0.017, tolerance: 0.0005, label: "Growth at β = 0.5"}
    beta_1_growth: {value: 0.015, tolerance: 0.0005, label: "Growth at β = 1"}
    beta_0.5_output:
      value: 0.5
      tolerance: 0.005
      label: "Output at β = 0.5"
      reason: It agrees to the one decimal printed, but is held to the two decimals of its neighbours.
    beta_1_output:
      value: 0.66
      tolerance: 0.005
      label: "Output at β = 1"
      reason: >-
        The cause is not known. Our value stays on a finer grid; the paper does not state its own,
        to which output is sensitive.
  Figures 17 and 18:
    symmetric_growth: {value: 0.018, tolerance: 0.0005, label: "Symmetric meetings, growth"}
    symmetric_planner_growth:
      value: 0.039
      tolerance: 0.0005
      label: "Symmetric meetings, planner's growth"
      reason: >-
        The paper does not state β, and the values that give its equilibrium growth give the planner
        more. The paper's grid, which it does not state either, is a possible cause.
