# Table 2, with q, alpha and iota refitted to the paper's growth, startup share and matched share.
steady_state:
  q_low: 1.3449
  q_high: 1.6619
  rungs: 10
  alpha: 0.1884
  theta: 0.5
  eta: 0.5
  delta_m: 1.1
  delta_i: 0.12
  nu: 0.002
  M: 8.17
  lambda: 0.43
  gamma: 0.5
  chi: 0.54
  kappa: 0.35
  iota: 0.04217
  psi: 0.1
  sigma: 4
  rho: 0.05
  s_r: 0.18
  tau: 0

# Table 2 as printed. It does not give the table's moments.
printed:
  q_low: 1.4
  q_high: 1.73
  alpha: 9.4
  iota: 0.03

# Fitted to Table 2's Data column, apart from the matched-pair gain, at the printed q_high / q_low.
refit:
  q_low: 0.39766
  q_high: 0.4915
  alpha: 0.010379
  iota: 0.015326
  delta_m: 0.037873
  delta_i: 0.10247
  nu: 0.0046713
  M: 22.32
  chi: 0.43593
  s_r: 0.016881
