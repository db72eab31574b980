# The paper states theta and eta, and fits k to 2% growth. It does not state rho and lambda; these
# are the defaults of a third party's implementation.
baseline:
  theta: 0.5
  eta: 0.3
  rho: 0.06
  k: 0.07883
  lambda: 0.05
  beta: 0
  kappa: 0
  x_max: null
  planner: false
  points: 601

# Section 6.1. The paper states no bound; this one brings its growth rates nearest.
limits:
  kappa: 0.01
  x_max: 120

# Figures 16 to 18. The paper states no beta; this one gives their equilibrium growth.
symmetric:
  beta: 0.3
