# What the authors' programs do.
benchmark:
  theta: 2
  eta: 0.103
  beta: 0.231
  sigma: 3
  delta: 0
  kappa: null
  alpha: 0.5
  constant_split: false
  tau_h_floor: -0.8
  home_anchor: 22
  geometric_means: measured
  selection: late_entrants
  transitions: both
  growth_against: white_men
  experience: by_cohort
  experience_floor: true
  uneven_steps: as_decades
  wage_gaps: 1
  experience_return: 1
  tau_h_scale: 1
  tau_w_scale: 1

# What Appendix D says.
appendix:
  kappa: 1
  geometric_means: converted
  selection: participation
  transitions: young
  growth_against: prices
  experience: common
  experience_floor: false
