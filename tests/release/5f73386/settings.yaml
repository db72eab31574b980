# The version of this settings format.
format_version: 1
# The studies in the default target and the report.
studies: ["search", "occupations", "tournament", "diffusion", "learning"]
# The folder of your source files. Nothing is written there.
data_raw: "data_raw"
# The size of synthetic data: `tiny` (which also coarsens models), `demo`, `tenth` or
# `paper`.
scale: "demo"
# Seeds every generator, simulation and resample.
seed: 1
# What models are calibrated to: `data` (the computed moment files) or `published`.
targets: "data"
# Options for reading, by source name.
reading: {}
workbench:
  # Your regressions, by name.
  regressions: {}
  # Your changes to a model, by name.
  scenarios: {}
  # A model solved over a range of one parameter, by name.
  sweeps: {}
search:
  # Forces real or synthetic data; `auto` goes by what `data_raw` holds.
  data: "auto"
  sample:
    # The PatentsView assignee types that count as employers: US and foreign firms.
    assignee_types: [2, 3, 12, 13]
    # Where an inventor must live, by the address on the patent.
    countries: ["US"]
    # Earlier filing years are taken for typing errors.
    first_filing_year: 1900
  estimates:
    # Bootstrap draws of inventors.
    resamples: 200
    # Years before and after a move in the matched pairs.
    window: 5
    # Firms count as young if they first patent in this year or later.
    young_firms_from: 1990
  external_targets:
    # Yearly growth of GDP.
    growth: 0.02
    # The yearly exit rate of entrants (Peters and Walsh 2022).
    creative_destruction: 0.14
    # The share of employment in firms under a year old (Hong and Werner 2020).
    startup_share: 0.014
    # The share of the labour force with a patent in a year (Babalievsky 2022).
    patenting_share: 0.0014
    # Inventors' pay in the cost of research (Koh, Santaeulàlia-Llopis and Zheng 2020).
    inventor_pay_share: 0.6
    # Research subsidies over GDP (Tyson and Linden 2012).
    subsidy_share: 0.0025
  model:
    # The preset that supplies fixed parameters and the calibration's first start.
    preset: "refit"
    # Changes to the preset, by parameter name.
    parameters: {}
    # Inventors alive at any time in the simulated panel.
    slots: 30000
    # The length of the simulated panel.
    years: 40
  calibration:
    # `data`, `published` or the path of your moment file. Unset, the general `targets` holds.
    targets: null
    # The parameters to calibrate. The others keep their value in `model`.
    free: ["q_mid", "q_ratio", "lambda", "nu", "delta_m", "delta_i", "alpha", "chi", "iota", "M", "s_r"]
    # Parameters that are set to the moment of the same name, where the moment file has it.
    matched: []
    # Changes to the default bounds, as `name: [lower, upper]`.
    bounds: {}
    # Changes to the multipliers of the moments' errors. 0 drops a moment.
    weights: {}
    # Divide each error by its target, or by its standard error where it has one.
    weighting: "relative"
    # Separate searches: one from `model`, the rest quasi-random.
    starts: 4
    # Trial steps allowed to one search.
    max_steps: 100
    # Fresh simulations that measure simulation noise, for models that have any.
    simulation_draws: 20
occupations:
  # Forces real or synthetic data; `auto` goes by what `data_raw` holds.
  data: "auto"
  # Use `occupation_cells`, and not the microdata, when `data_raw` holds both.
  prefer_cell_file: false
  sample:
    # A part-timer's weight in a cell's sum of school years. The authors' `full` inflates the
    # mean.
    part_time_schooling: "full"
    # Each census is dealt at random into this many blocks, which the resamples reweight.
    blocks: 200
  # Times that the whole estimation is repeated on reweighted microdata.
  resamples: 200
  states:
    # States with fewer black men in the 1980 and 1990 samples are left out.
    min_black_men: 500
  model:
    # The preset that supplies fixed parameters and the calibration's first start.
    preset: null
    # Changes to the preset, by parameter name.
    parameters: {}
tournament:
  # Forces real or synthetic data; `auto` goes by what `data_raw` holds.
  data: "auto"
  sample:
    first_year: 1975
    # With `first_year`, the grant years in which inventors are counted.
    last_year: 2008
    # The last grant year of the patents that measure quality.
    last_quality_year: 2006
    # The end of the early period of Tables A12 and A13.
    last_early_year: 1995
  # Your own lists of people, by a name of your choice.
  people: {}
  external_targets:
    # Yearly.
    interest_rate: 0.04
    # Yearly growth of GDP, which the paper matches with that of productivity.
    productivity_growth: 0.02
    # Spending on education over GDP (OECD 2013).
    education_share: 0.073
    # Between parents and children (Knowles 1999).
    earnings_correlation: 0.7
    # Between parents and children (Charles and Hurst 2003).
    wealth_correlation: 0.37
    # Of wage income.
    gini: 0.48
    # The base-10 log of a ratio of wage percentiles, as are the next two.
    log_90_10: 1.08
    log_90_50: 0.46
    log_50_10: 0.62
  model:
    # The preset that supplies fixed parameters and the calibration's first start.
    preset: "refit"
    # Changes to the preset, by parameter name.
    parameters: {}
  calibration:
    # `data`, `published` or the path of your moment file. Unset, the general `targets` holds.
    targets: null
    # The parameters to calibrate. The others keep their value in `model`.
    free: ["beta", "Gamma", "rho", "kappa_h", "kappa_n", "xi_h", "xi_n", "psi", "epsilon", "nu", "sigma_j", "premium"]
    # Parameters that are set to the moment of the same name, where the moment file has it.
    matched: []
    # Changes to the default bounds, as `name: [lower, upper]`.
    bounds: {}
    # Changes to the multipliers of the moments' errors. 0 drops a moment.
    weights: {}
    # Two of the targets are nearly zero, so relative errors would make no sense.
    weighting: "inverse_variance"
    # Separate searches: one from `model`, the rest quasi-random.
    starts: 2
    # Trial steps allowed to one search.
    max_steps: 100
    # Fresh simulations that measure simulation noise, for models that have any.
    simulation_draws: 20
  experiments:
    tau_s: 0.125
    tau_p: 0.171
    # With `tau_s` and `tau_p`, the fixed policy shown beside the optimum: the paper's.
    s_h: -0.025
    # The correlation of earnings to which the model is recalibrated (Table 11).
    low_persistence: 0.45
    # The search for the best tax ends when its steps are this short.
    policy_precision: 0.003
    # Values of ν in Figure 3.
    nu_points: 11
    # How many times finer the grids are in the check of accuracy.
    finer_grid: 2.0
diffusion:
  # Forces real or synthetic data; `auto` goes by what `data_raw` holds.
  data: "auto"
  sample:
    first_year: 1980
    last_year: 2019
    # A person's job in a year is the best paid one on this month's last day.
    reference_month: 6
    # A move is job-to-job if no longer gap, and no benefit spell, lies between two such days.
    max_gap_days: 31
    # The codes of `quelle` that mean unemployment.
    benefit_sources: [2, 3]
    # The codes of `erwstat` that count as no job: training and marginal employment.
    excluded_statuses: [102, 109, 121, 122, 141, 209]
    # The occupations taken for inventors in SIAB, as three-digit codes of KldB 2010.
    inventor_occupations: [251, 261, 262, 263, 271, 411, 412, 413, 414]
    # Changes and additions to the German consumer price index (2015 = 100), by year.
    consumer_prices: {}
  knowledge:
    # The years of forward citations behind the ranks and the summary statistics.
    window: 3
    # Leave establishments without citations out of the growth regressions, or use log(1 + z).
    zero_citations: "drop"
  estimates:
    # Bootstrap draws of establishments, for the covariance of the moments.
    resamples: 200
    # The ranking behind the calibration's hiring shares. The paper's Figure 2 uses size.
    hires_ranked_by: "size"
    # The years that Table 8 compares.
    dispersion_years: [1998, 2014]
    # The best-cited share of establishments, whose growth gives lambda_h and lambda_l.
    frontier_share: 0.1
  # Control for having hired no inventor, which the paper counts as an H-Share of 0.
  no_inflow_dummy: false
  disclosure:
    min_people: 0
    min_establishments: 0
  # The calibration's growth target, which the registers cannot give.
  yearly_growth: 0.02
  model:
    # The preset that supplies fixed parameters and the calibration's first start.
    preset: null
    # Changes to the preset, by parameter name.
    parameters: {}
  calibration:
    # `data`, `published` or the path of your moment file. Unset, the general `targets` holds.
    targets: null
    # The parameters to calibrate. The others keep their value in `model`.
    free: ["beta", "alpha_bar", "gamma_h", "eta", "delta", "A"]
    # Parameters that are set to the moment of the same name, where the moment file has it.
    matched: ["N", "lambda_h", "lambda_l"]
    # Changes to the default bounds, as `name: [lower, upper]`.
    bounds: {}
    # Changes to the multipliers of the moments' errors. 0 drops a moment.
    weights: {}
    # Divide each error by its target, or by its standard error where it has one.
    weighting: "relative"
    # Separate searches: one from `model`, the rest quasi-random.
    starts: 4
    # Trial steps allowed to one search.
    max_steps: 100
    # Fresh simulations that measure simulation noise, for models that have any.
    simulation_draws: 20
  experiments:
    # The rate paid on the output of frontier firms.
    subsidy: 0.1
    # The multiples of A in the comparative statics.
    matching_multiples: [0.25, 0.5, 0.75, 1.25, 1.5]
    # Of a transition.
    time_steps: 50
learning:
  # Forces real or synthetic data; `auto` goes by what `data_raw` holds.
  data: "auto"
  sample:
    # The lowest age in the sample.
    youngest: 25
    # The highest age in the sample.
    oldest: 54
  # Bootstrap draws for the standard errors of dispersion.
  resamples: 400
  dispersion:
    # The measure of dispersion that goes into the moment file.
    statistic: "earnings_p90_p50"
    # The census that it is taken from. Unset, the latest in the data.
    year: null
  external_targets:
    # Yearly growth of GDP per person, as the paper cites it for the postwar United States.
    growth: 0.02
  model:
    # The preset that supplies fixed parameters and the calibration's first start.
    preset: null
    # Changes to the preset, by parameter name.
    parameters: {}
  calibration:
    # `data`, `published` or the path of your moment file. Unset, the general `targets` holds.
    targets: null
    # The parameters to calibrate. The others keep their value in `model`.
    free: ["theta", "k"]
    # Parameters that are set to the moment of the same name, where the moment file has it.
    matched: []
    # Changes to the default bounds, as `name: [lower, upper]`.
    bounds: {}
    # Changes to the multipliers of the moments' errors. 0 drops a moment.
    weights: {}
    # Divide each error by its target, or by its standard error where it has one.
    weighting: "relative"
    # Separate searches: one from `model`, the rest quasi-random.
    starts: 3
    # Trial steps allowed to one search.
    max_steps: 100
    # Fresh simulations that measure simulation noise, for models that have any.
    simulation_draws: 20
  experiments:
    # The size of the simulated population.
    people: 1000000
    transition:
      # Years that are solved for. Later ones keep the last policy and growth rate.
      horizon: 300.0
      # Equal steps of time up to the horizon.
      steps: 300
      # Ranks in the distribution.
      points: 301
