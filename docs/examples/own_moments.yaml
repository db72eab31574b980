search:
  model:
    preset: refit  # supplies the parameters that are not free
  calibration:
    targets: docs/examples/my_moments.json
    free: [q_mid, alpha, iota]
    bounds: {alpha: [0.001, 1]}
    weights: {matched_share: 2}
