# Adds a page to the report: ./run --configfile docs/examples/workbench.yaml
workbench:
  regressions:
    after_a_move:
      title: Patents around a change of employer
      study: search
      panel: move_events
      model: poisson
      outcome: patents
      regressors: ib(-1).lag#c.mover
      controls: mover
      effects: cell^lag
      weights: weight
      clusters: inventor cell
      tests: {no earlier trend: i(-5/-2).lag#c.mover}
      labels: {lag: Years since the move, mover: Mover, patents: Patents}
      plot: true

  scenarios:
    better_search: {study: search, set: {alpha: 1}}
    subsidies: {study: search, set: {s_r: 0.3, tau: 0.2}}

  sweeps:
    bargaining:
      study: search
      base: preset
      parameter: chi
      values: [0.2, 0.4, 0.6, 0.8]
      moments: [growth, matched_share, inventor_pay_share]
    two_subsidies:
      study: search
      base: preset
      grid:
        s_r: {from: 0, to: 0.7, step: 0.1}
        tau: {from: -1, to: 0.5, step: 0.25}

  optima:
    best_subsidies:
      study: search
      base: preset
      bounds: {s_r: [0, 0.8], tau: [-2, 0.8]}
      moments: [growth, matched_share]
