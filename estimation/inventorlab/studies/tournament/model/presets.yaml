# Table 7 with a wage premium that production workers pay for, so that every market clears.
# beta, Gamma and the premium are refitted to the paper's interest rate, growth and Gini index.
funded:
  omega: 2
  alpha: 0.5
  beta: 0.735
  kappa: 0.25
  lambda: 0.6
  delta: 0.82
  Gamma: 1.04
  xi: 0.5
  rho: 0.7
  sigma_a: 0.7
  psi: 0.4
  epsilon: 1.9
  kappa_h: 0.04
  xi_h: 1.3
  kappa_n: 0.05
  xi_n: 2.5
  nu: 0.89
  sigma_j: 0.8
  eta: 0.116
  pay: funded
  premium: 2.1
  assets: capital_and_shares
  tau_s: 0
  tau_p: 0
  s_h: 0
  ability_points: 15
  wealth_points: 32
  education_points: 26
  bequest_points: 16
  histogram_points: 60

# Nearest to the paper's levels, but nobody pays the premium and the goods market does not clear.
# beta and the premium are refitted to the paper's interest rate and skilled labour.
near_paper:
  beta: 0.693
  Gamma: 0.92
  pay: unfunded
  premium: 1.62
  assets: capital

# Table 7 and the equations as printed. Inventors earn less than others, so nobody buys credentials.
literal:
  beta: 0.28
  Gamma: 0.92
  pay: market

# The best fit to the paper's targets when a family's income is read as the ancestor's wage.
# It prices credentials out of reach, and misses the pattern in quality.
refit:
  beta: 0.802
  Gamma: 0.6942
  rho: 0.3234
  kappa_h: 0.0105
  kappa_n: 0.5
  xi_h: 1.1
  xi_n: 1.3
  psi: 0.1961
  epsilon: 2.5335
  nu: 0.1788
  sigma_j: 0.3718
  premium: 1.5339

# The calibration to the paper's targets, and where the study's own calibration starts. Credentials
# are bought, income drives entry and education drives quality. Income is read as parents' wealth,
# a reading chosen because it fits. nu and kappa_h keep the paper's values as normalisations.
credentials:
  ancestor_income: wealth
  beta: 0.6627
  Gamma: 1.1792
  rho: 0.2038
  kappa_n: 0.0043
  xi_h: 1.1
  xi_n: 3.6131
  psi: 0.367
  epsilon: 1.7575
  sigma_j: 1.0645
  premium: 4.3758
