# Table 6 where it is legible. lambda_h, eta, delta and A are lost from our copy of the paper: their
# values in every preset are stand-ins, NOT the authors'. N is from the paper's 2025 version.

# Stand-ins fitted to 2% growth, a 13% yearly job-to-job rate and Figure 2.
main:
  rho: 0.0041
  c_bar: 100
  phi: 3.45
  N: 4.9
  lambda_h: 0.0044
  lambda_l: 0.01
  gamma_h: 0.0006
  gamma_l: 0
  delta: 0.265
  alpha_bar: 0.0012
  beta: 0.33
  eta: 0.00013
  A: 1.2
  subsidy: 0
  phase_in: 0.1
  z_nodes: 33
  n_nodes: 26
  log_z_min: -8
  log_z_max: 2
  n_min: 0.1
  n_max: 600

# Stand-ins inside the search ranges of footnote 14, which forgo the job-to-job rate.
in_range:
  lambda_h: 0.0027
  eta: 0.00011
  delta: 0.27
  A: 0.3

# Stand-ins under which only a third of firms have high research ability.
few_h:
  lambda_h: 0.02
  eta: 0.0002
  delta: 0.28
  A: 0.3
