# Tolerances are half a unit of the last printed digit. Where the paper gives a number in words
# ("approximately"), the tolerance spans what the words allow. Signs are 1 or -1.
title: Inventor mobility and the diffusion of knowledge
citation: Koike-Mori, Maruyama and Okumura (2024)
reference: >-
  Koike-Mori, Y., T. Maruyama and K. Okumura (2024). Inventor mobility, knowledge diffusion, and
  growth. ISER Discussion Paper 1244, Osaka University.
lead: >-
  Inventors who change jobs take knowledge with them, often to less productive firms. How much does
  that add to growth, and what happens when a subsidy draws them to the frontier?
inputs: [Table 2, Table 6, Table 7 (2025 targets), Table B.1 (2025 version), Table B.2]
claims:
  Table 1: many inventors move down
  Section 3.2: many inventors move down
  Table B.4: many inventors move down
  Table 2: who is in the registers
  Table 3: inventors move down more often than other workers
  Table B.5: inventors move down more often than other workers
  Table 4: hires from above raise knowledge
  Table 5: hires from above raise knowledge, with the instrument
  Table 6: the parameters
  Table 7 (2025 targets): the targets
  Table 8: dispersion across establishments has changed
  Table B.1 (2025 version): the establishments in the register
  Table B.2: the measures of productivity agree
  Table B.3: inventors are concentrated
exhibits:
  # Cells that our copy damages are confirmed by the paper's 2025 version.
  Table 1:
    flows_citations_1_to_1: {value: 0.023, tolerance: 0.0005}
    flows_citations_1_to_2: {value: 0.002, tolerance: 0.0005}
    flows_citations_1_to_3: {value: 0.003, tolerance: 0.0005}
    flows_citations_1_to_4: {value: 0.004, tolerance: 0.0005}
    flows_citations_1_to_5: {value: 0.043, tolerance: 0.0005}
    flows_citations_2_to_1: {value: 0.017, tolerance: 0.0005}
    flows_citations_2_to_2: {value: 0.002, tolerance: 0.0005}
    flows_citations_2_to_3: {value: 0.002, tolerance: 0.0005}
    flows_citations_2_to_4: {value: 0.003, tolerance: 0.0005}
    flows_citations_2_to_5: {value: 0.03, tolerance: 0.0005}
    flows_citations_3_to_1: {value: 0.019, tolerance: 0.0005}
    flows_citations_3_to_2: {value: 0.002, tolerance: 0.0005}
    flows_citations_3_to_3: {value: 0.003, tolerance: 0.0005}
    flows_citations_3_to_4: {value: 0.003, tolerance: 0.0005}
    flows_citations_3_to_5: {value: 0.036, tolerance: 0.0005}
    flows_citations_4_to_1: {value: 0.022, tolerance: 0.0005}
    flows_citations_4_to_2: {value: 0.002, tolerance: 0.0005}
    flows_citations_4_to_3: {value: 0.002, tolerance: 0.0005}
    flows_citations_4_to_4: {value: 0.004, tolerance: 0.0005}
    flows_citations_4_to_5: {value: 0.042, tolerance: 0.0005}
    flows_citations_5_to_1: {value: 0.195, tolerance: 0.0005}
    flows_citations_5_to_2: {value: 0.02, tolerance: 0.0005}
    flows_citations_5_to_3: {value: 0.024, tolerance: 0.0005}
    flows_citations_5_to_4: {value: 0.034, tolerance: 0.0005}
    flows_citations_5_to_5: {value: 0.467, tolerance: 0.0005}
    flows_size_1_to_1: {value: 0.026, tolerance: 0.0005}
    flows_size_1_to_2: {value: 0.009, tolerance: 0.0005}
    flows_size_1_to_3: {value: 0.007, tolerance: 0.0005}
    flows_size_1_to_4: {value: 0.008, tolerance: 0.0005}
    flows_size_1_to_5: {value: 0.063, tolerance: 0.0005}
    flows_size_2_to_1: {value: 0.004, tolerance: 0.0005}
    flows_size_2_to_2: {value: 0.005, tolerance: 0.0005}
    flows_size_2_to_3: {value: 0.006, tolerance: 0.0005}
    flows_size_2_to_4: {value: 0.004, tolerance: 0.0005}
    flows_size_2_to_5: {value: 0.023, tolerance: 0.0005}
    flows_size_3_to_1: {value: 0.005, tolerance: 0.0005}
    flows_size_3_to_2: {value: 0.002, tolerance: 0.0005}
    flows_size_3_to_3: {value: 0.007, tolerance: 0.0005}
    flows_size_3_to_4: {value: 0.009, tolerance: 0.0005}
    flows_size_3_to_5: {value: 0.03, tolerance: 0.0005}
    flows_size_4_to_1: {value: 0.006, tolerance: 0.0005}
    flows_size_4_to_2: {value: 0.003, tolerance: 0.0005}
    flows_size_4_to_3: {value: 0.004, tolerance: 0.0005}
    flows_size_4_to_4: {value: 0.013, tolerance: 0.0005}
    flows_size_4_to_5: {value: 0.048, tolerance: 0.0005}
    flows_size_5_to_1: {value: 0.058, tolerance: 0.0005}
    flows_size_5_to_2: {value: 0.025, tolerance: 0.0005}
    flows_size_5_to_3: {value: 0.034, tolerance: 0.0005}
    flows_size_5_to_4: {value: 0.047, tolerance: 0.0005}
    flows_size_5_to_5: {value: 0.557, tolerance: 0.0005}
    flows_wage_1_to_1: {value: 0.029, tolerance: 0.0005}
    flows_wage_1_to_2: {value: 0.011, tolerance: 0.0005}
    flows_wage_1_to_3: {value: 0.01, tolerance: 0.0005}
    flows_wage_1_to_4: {value: 0.011, tolerance: 0.0005}
    flows_wage_1_to_5: {value: 0.035, tolerance: 0.0005}
    flows_wage_2_to_1: {value: 0.008, tolerance: 0.0005}
    flows_wage_2_to_2: {value: 0.009, tolerance: 0.0005}
    flows_wage_2_to_3: {value: 0.011, tolerance: 0.0005}
    flows_wage_2_to_4: {value: 0.009, tolerance: 0.0005}
    flows_wage_2_to_5: {value: 0.023, tolerance: 0.0005}
    flows_wage_3_to_1: {value: 0.01, tolerance: 0.0005}
    flows_wage_3_to_2: {value: 0.009, tolerance: 0.0005}
    flows_wage_3_to_3: {value: 0.02, tolerance: 0.0005}
    flows_wage_3_to_4: {value: 0.021, tolerance: 0.0005}
    flows_wage_3_to_5: {value: 0.041, tolerance: 0.0005}
    flows_wage_4_to_1: {value: 0.014, tolerance: 0.0005}
    flows_wage_4_to_2: {value: 0.01, tolerance: 0.0005}
    flows_wage_4_to_3: {value: 0.017, tolerance: 0.0005}
    flows_wage_4_to_4: {value: 0.036, tolerance: 0.0005}
    flows_wage_4_to_5: {value: 0.073, tolerance: 0.0005}
    flows_wage_5_to_1: {value: 0.055, tolerance: 0.0005}
    flows_wage_5_to_2: {value: 0.036, tolerance: 0.0005}
    flows_wage_5_to_3: {value: 0.054, tolerance: 0.0005}
    flows_wage_5_to_4: {value: 0.072, tolerance: 0.0005}
    flows_wage_5_to_5: {value: 0.376, tolerance: 0.0005}
  Section 3.2:
    inventors_people: {value: 152350, tolerance: 0.5, kind: input, claim: who is in the registers}
    flows_citations_down: {value: 0.337, tolerance: 0.0005}
    flows_size_down: {value: 0.188, tolerance: 0.0005}
    flows_wage_down: {value: 0.285, tolerance: 0.0005}
    flows_citations_level: {value: 0.499, tolerance: 0.0005}
    flows_size_level: {value: 0.608, tolerance: 0.0005}
    flows_wage_level:
      value: 0.508
      tolerance: 0.0005
      reason: The paper's own cells add up to 47.0%.
  Table 2:
    workers_wage_mean: {value: 59, tolerance: 0.05}
    workers_wage_sd: {value: 47.2, tolerance: 0.05}
    workers_age_mean: {value: 38.7, tolerance: 0.05}
    workers_age_sd: {value: 12.9, tolerance: 0.05}
    workers_female: {value: 0.452, tolerance: 0.0005}
    workers_rows: {value: 21344000, tolerance: 500}
    identified_wage_mean: {value: 78.9, tolerance: 0.05}
    identified_wage_sd: {value: 52.1, tolerance: 0.05}
    identified_age_mean: {value: 38.4, tolerance: 0.05}
    identified_age_sd: {value: 12.4, tolerance: 0.05}
    identified_female: {value: 0.148, tolerance: 0.0005}
    identified_rows: {value: 2871000, tolerance: 500}
    inventors_wage_mean: {value: 156.2, tolerance: 0.05}
    inventors_wage_sd: {value: 30, tolerance: 0.05}
    inventors_age_mean: {value: 42.4, tolerance: 0.05}
    inventors_age_sd: {value: 9, tolerance: 0.05}
    inventors_female: {value: 0.057, tolerance: 0.0005}
    inventors_rows: {value: 420000, tolerance: 500}
  Table 3:
    probit_slope_1: {value: 0.077, tolerance: 0.0005, se: 0.004}
    probit_slope_2: {value: 0.036, tolerance: 0.0005, se: 0.004}
    probit_slope_3: {value: 0.052, tolerance: 0.0005, se: 0.004}
    probit_slope_4: {value: 0.012, tolerance: 0.0005, se: 0.004}
    probit_rows_1: {value: 3572567, tolerance: 0.5, kind: input, claim: the regressions' samples}
    probit_rows_2: {value: 3533344, tolerance: 0.5, kind: input, claim: the regressions' samples}
    probit_rows_3: {value: 2082939, tolerance: 0.5, kind: input, claim: the regressions' samples}
    probit_rows_4: {value: 2060714, tolerance: 0.5, kind: input, claim: the regressions' samples}
    probit_fit_1: {value: 0.019, tolerance: 0.0005}
    probit_fit_2: {value: 0.016, tolerance: 0.0005}
    probit_fit_3: {value: 0.005, tolerance: 0.0005}
    probit_fit_4: {value: 0.003, tolerance: 0.0005}
    wages_slope_1: {value: 0.017, tolerance: 0.0005, se: 0.005, claim: inventors gain more from a move}
    wages_slope_2: {value: 0.021, tolerance: 0.0005, se: 0.004, claim: inventors gain more from a move}
    wages_down_1: {value: -0.078, tolerance: 0.0005, se: 0.006, claim: inventors gain more from a move}
    wages_down_2: {value: -0.084, tolerance: 0.0005, se: 0.005, claim: inventors gain more from a move}
    wages_both_1: {value: 0.016, tolerance: 0.0005, se: 0.006, claim: inventors gain more from a move}
    wages_both_2: {value: -0.002, tolerance: 0.0005, se: 0.006, claim: inventors gain more from a move}
    wages_rows_1: {value: 859888, tolerance: 0.5, kind: input, claim: the regressions' samples}
    wages_rows_2: {value: 859861, tolerance: 0.5, kind: input, claim: the regressions' samples}
    wages_fit_1: {value: 0.13, tolerance: 0.005, claim: inventors gain more from a move}
    wages_fit_2: {value: 0.13, tolerance: 0.005, claim: inventors gain more from a move}
  Table 4:
    ols_slope_1: {value: 0.0022, tolerance: 0.00005, se: 0.0004}
    ols_slope_2: {value: 0.0028, tolerance: 0.00005, se: 0.0004}
    ols_slope_3: {value: 0.0027, tolerance: 0.00005, se: 0.0004}
    ols_slope_4: {value: 0.0024, tolerance: 0.00005, se: 0.0003}
    ols_slope_5: {value: 0.0024, tolerance: 0.00005, se: 0.0003}
    ols_rows_1: {value: 24625, tolerance: 0.5, kind: input, claim: the regressions' samples}
    ols_rows_2: {value: 22270, tolerance: 0.5, kind: input, claim: the regressions' samples}
    ols_rows_3: {value: 19982, tolerance: 0.5, kind: input, claim: the regressions' samples}
    ols_rows_4: {value: 26791, tolerance: 0.5, kind: input, claim: the regressions' samples}
    ols_rows_5: {value: 26451, tolerance: 0.5, kind: input, claim: the regressions' samples}
    ols_fit_1: {value: 0.21, tolerance: 0.005}
    ols_fit_2: {value: 0.27, tolerance: 0.005}
    ols_fit_3: {value: 0.36, tolerance: 0.005}
    ols_fit_4: {value: 0.23, tolerance: 0.005}
    ols_fit_5: {value: 0.25, tolerance: 0.005}
  Table 5:
    iv_slope_1: {value: 0.092, tolerance: 0.0005, se: 0.007}
    iv_slope_2: {value: 0.101, tolerance: 0.0005, se: 0.007}
    iv_slope_3: {value: 0.103, tolerance: 0.0005, se: 0.009}
    iv_slope_4: {value: 0.084, tolerance: 0.0005, se: 0.005}
    iv_slope_5: {value: 0.088, tolerance: 0.0005, se: 0.006}
    iv_first_stage_1: {value: 24.4, tolerance: 0.05, se: 1.7}
    iv_first_stage_2: {value: 22.7, tolerance: 0.05, se: 1.5}
    iv_first_stage_3: {value: 22.8, tolerance: 0.05, se: 1.8}
    iv_first_stage_4: {value: 30, tolerance: 0.05, se: 1.7}
    iv_first_stage_5: {value: 29.3, tolerance: 0.05, se: 1.7}
    iv_rows_1: {value: 22213, tolerance: 0.5, kind: input, claim: the regressions' samples}
    iv_rows_2: {value: 20052, tolerance: 0.5, kind: input, claim: the regressions' samples}
    iv_rows_3: {value: 17996, tolerance: 0.5, kind: input, claim: the regressions' samples}
    iv_rows_4: {value: 23137, tolerance: 0.5, kind: input, claim: the regressions' samples}
    iv_rows_5: {value: 23609, tolerance: 0.5, kind: input, claim: the regressions' samples}
    # Labelled Cragg-Donald, but equal to the squared clustered t-ratios, so scored as those.
    iv_f_1: {value: 204.8, tolerance: 0.05}
    iv_f_2: {value: 232.6, tolerance: 0.05}
    iv_f_3: {value: 155.2, tolerance: 0.05}
    iv_f_4: {value: 302.7, tolerance: 0.05}
    iv_f_5: {value: 286.2, tolerance: 0.05}
  # lambda_h, eta, delta, A and N are lost from our copy.
  Table 6:
    rho: {value: 0.0041, tolerance: 0.00005}
    c_bar: {value: 100, tolerance: 0.5}
    phi: {value: 3.45, tolerance: 0.005}
    lambda_l: {value: 0.01, tolerance: 0.005}
    beta: {value: 0.33, tolerance: 0.005}
    alpha_bar: {value: 0.0012, tolerance: 0.00005}
    gamma_h: {value: 0.0006, tolerance: 0.00005}
  # Table 7 is lost from our copy. These are the yearly targets of the 2025 version.
  Table 7 (2025 targets):
    yearly_growth: {value: 0.02, tolerance: 0.005}
    yearly_ee_rate: {value: 0.13, tolerance: 0.005}
  Table 8:
    cv_inventors_early: {value: 0.93, tolerance: 0.005}
    cv_inventors_late: {value: 1.12, tolerance: 0.005}
    cv_z_early: {value: 2.93, tolerance: 0.005}
    cv_z_late:
      value: 0.27
      tolerance: 0.005
      reason: The printed value may be damaged; it implies a fall of nine tenths.
  Section 4.3:
    h_share_coefficient: {value: 0.003, tolerance: 0.0005}
  Figures 3 and 4:
    vacancies_sign: {value: 1, tolerance: 0}
    ee_rate_sign: {value: 1, tolerance: 0}
    growth_sign:
      value: 1
      tolerance: 0
      remark: Judged with the main stand-ins; the page shows the other two sets.
    sd_z_sign:
      value: -1
      tolerance: 0
      reason: The paper speaks of the variance of z, which rises with the main stand-ins. Only that of log z falls.
    cv_n_sign:
      value: -1
      tolerance: 0
      reason: Easier poaching concentrates inventors here. The paper's sign is read from its comparison with Table 8.
  Section 4.4:
    top_half_firms: {value: 0.1, tolerance: 0.025}
    first_tax:
      value: 0.17
      tolerance: 0.005
      reason: A tax of 17% needs subsidised firms to make 63% of output. With the main stand-ins they make less than half.
    years_of_lower_output: {value: 40, tolerance: 5}
    growth_gain_sign:
      value: 1
      tolerance: 0
      remark: Judged with the main stand-ins. With those inside the paper's ranges, growth falls.
    welfare: {value: -0.0014, tolerance: 0.00005}
  # Table B.1 is lost from our copy. The 2025 version has the same data.
  Table B.1 (2025 version):
    inventors_mean: {value: 4.9, tolerance: 0.05}
    inventors_sd: {value: 18.5, tolerance: 0.05}
    size_mean: {value: 688.9, tolerance: 0.05}
    size_sd: {value: 2150.6, tolerance: 0.05}
    mean_wage_mean: {value: 121.6, tolerance: 0.05}
    mean_wage_sd: {value: 55.5, tolerance: 0.05}
    z_mean: {value: 11.3, tolerance: 0.05}
    z_sd: {value: 69.2, tolerance: 0.05}
    h_share_mean: {value: 61.2, tolerance: 0.05}
    h_share_sd:
      value: 49.5
      tolerance: 0.05
      reason: No share with the printed mean can have so large a deviation.
    inflows_mean: {value: 1.67, tolerance: 0.005}
    inflows_sd: {value: 5.3, tolerance: 0.005}
    establishment_years: {value: 119000, tolerance: 500}
  Table B.2:
    correlation_z_size: {value: 0.44, tolerance: 0.005}
    correlation_z_mean_wage: {value: 0.11, tolerance: 0.005}
    correlation_size_mean_wage: {value: 0.08, tolerance: 0.005}
  Table B.3:
    inventors_citations_rank_1: {value: 0.131, tolerance: 0.0005}
    inventors_citations_rank_2: {value: 0.025, tolerance: 0.0005}
    inventors_citations_rank_3: {value: 0.032, tolerance: 0.0005}
    inventors_citations_rank_4: {value: 0.046, tolerance: 0.0005}
    inventors_citations_rank_5: {value: 0.767, tolerance: 0.0005}
    inventors_size_rank_1: {value: 0.093, tolerance: 0.0005}
    inventors_size_rank_2: {value: 0.039, tolerance: 0.0005}
    inventors_size_rank_3: {value: 0.052, tolerance: 0.0005}
    inventors_size_rank_4: {value: 0.075, tolerance: 0.0005}
    inventors_size_rank_5: {value: 0.74, tolerance: 0.0005}
    inventors_wage_rank_1: {value: 0.102, tolerance: 0.0005}
    inventors_wage_rank_2: {value: 0.066, tolerance: 0.0005}
    inventors_wage_rank_3: {value: 0.105, tolerance: 0.0005}
    inventors_wage_rank_4: {value: 0.148, tolerance: 0.0005}
    inventors_wage_rank_5: {value: 0.578, tolerance: 0.0005}
  # As printed, the last panel adds up to 101.5%.
  Table B.4:
    raises_citations_1_to_1: {value: 0.027, tolerance: 0.0005}
    raises_citations_1_to_2: {value: 0.002, tolerance: 0.0005}
    raises_citations_1_to_3: {value: 0.003, tolerance: 0.0005}
    raises_citations_1_to_4: {value: 0.004, tolerance: 0.0005}
    raises_citations_1_to_5: {value: 0.041, tolerance: 0.0005}
    raises_citations_2_to_1: {value: 0.021, tolerance: 0.0005}
    raises_citations_2_to_2: {value: 0.002, tolerance: 0.0005}
    raises_citations_2_to_3: {value: 0.002, tolerance: 0.0005}
    raises_citations_2_to_4: {value: 0.003, tolerance: 0.0005}
    raises_citations_2_to_5: {value: 0.031, tolerance: 0.0005}
    raises_citations_3_to_1: {value: 0.023, tolerance: 0.0005}
    raises_citations_3_to_2: {value: 0.002, tolerance: 0.0005}
    raises_citations_3_to_3: {value: 0.003, tolerance: 0.0005}
    raises_citations_3_to_4: {value: 0.004, tolerance: 0.0005}
    raises_citations_3_to_5: {value: 0.036, tolerance: 0.0005}
    raises_citations_4_to_1: {value: 0.027, tolerance: 0.0005}
    raises_citations_4_to_2: {value: 0.002, tolerance: 0.0005}
    raises_citations_4_to_3: {value: 0.003, tolerance: 0.0005}
    raises_citations_4_to_4: {value: 0.004, tolerance: 0.0005}
    raises_citations_4_to_5: {value: 0.036, tolerance: 0.0005}
    raises_citations_5_to_1: {value: 0.19, tolerance: 0.0005}
    raises_citations_5_to_2: {value: 0.018, tolerance: 0.0005}
    raises_citations_5_to_3: {value: 0.021, tolerance: 0.0005}
    raises_citations_5_to_4: {value: 0.031, tolerance: 0.0005}
    raises_citations_5_to_5: {value: 0.459, tolerance: 0.0005}
    raises_size_1_to_1: {value: 0.038, tolerance: 0.0005}
    raises_size_1_to_2: {value: 0.012, tolerance: 0.0005}
    raises_size_1_to_3: {value: 0.009, tolerance: 0.0005}
    raises_size_1_to_4: {value: 0.009, tolerance: 0.0005}
    raises_size_1_to_5: {value: 0.066, tolerance: 0.0005}
    raises_size_2_to_1: {value: 0.004, tolerance: 0.0005}
    raises_size_2_to_2: {value: 0.008, tolerance: 0.0005}
    raises_size_2_to_3: {value: 0.009, tolerance: 0.0005}
    raises_size_2_to_4: {value: 0.005, tolerance: 0.0005}
    raises_size_2_to_5: {value: 0.021, tolerance: 0.0005}
    raises_size_3_to_1: {value: 0.004, tolerance: 0.0005}
    raises_size_3_to_2: {value: 0.002, tolerance: 0.0005}
    raises_size_3_to_3: {value: 0.011, tolerance: 0.0005}
    raises_size_3_to_4: {value: 0.012, tolerance: 0.0005}
    raises_size_3_to_5: {value: 0.028, tolerance: 0.0005}
    raises_size_4_to_1: {value: 0.005, tolerance: 0.0005}
    raises_size_4_to_2: {value: 0.003, tolerance: 0.0005}
    raises_size_4_to_3: {value: 0.004, tolerance: 0.0005}
    raises_size_4_to_4: {value: 0.019, tolerance: 0.0005}
    raises_size_4_to_5: {value: 0.049, tolerance: 0.0005}
    raises_size_5_to_1: {value: 0.035, tolerance: 0.0005}
    raises_size_5_to_2: {value: 0.015, tolerance: 0.0005}
    raises_size_5_to_3: {value: 0.021, tolerance: 0.0005}
    raises_size_5_to_4: {value: 0.031, tolerance: 0.0005}
    raises_size_5_to_5: {value: 0.582, tolerance: 0.0005}
    raises_wage_1_to_1: {value: 0.044, tolerance: 0.0005}
    raises_wage_1_to_2: {value: 0.015, tolerance: 0.0005}
    raises_wage_1_to_3: {value: 0.013, tolerance: 0.0005}
    raises_wage_1_to_4: {value: 0.014, tolerance: 0.0005}
    raises_wage_1_to_5: {value: 0.044, tolerance: 0.0005}
    raises_wage_2_to_1: {value: 0.009, tolerance: 0.0005}
    raises_wage_2_to_2: {value: 0.013, tolerance: 0.0005}
    raises_wage_2_to_3: {value: 0.016, tolerance: 0.0005}
    raises_wage_2_to_4: {value: 0.011, tolerance: 0.0005}
    raises_wage_2_to_5: {value: 0.025, tolerance: 0.0005}
    raises_wage_3_to_1: {value: 0.008, tolerance: 0.0005}
    raises_wage_3_to_2: {value: 0.009, tolerance: 0.0005}
    raises_wage_3_to_3: {value: 0.026, tolerance: 0.0005}
    raises_wage_3_to_4: {value: 0.029, tolerance: 0.0005}
    raises_wage_3_to_5: {value: 0.041, tolerance: 0.0005}
    raises_wage_4_to_1: {value: 0.007, tolerance: 0.0005}
    raises_wage_4_to_2: {value: 0.006, tolerance: 0.0005}
    raises_wage_4_to_3: {value: 0.016, tolerance: 0.0005}
    raises_wage_4_to_4: {value: 0.048, tolerance: 0.0005}
    raises_wage_4_to_5: {value: 0.074, tolerance: 0.0005}
    raises_wage_5_to_1: {value: 0.02, tolerance: 0.0005}
    raises_wage_5_to_2: {value: 0.026, tolerance: 0.0005}
    raises_wage_5_to_3: {value: 0.028, tolerance: 0.0005}
    raises_wage_5_to_4: {value: 0.049, tolerance: 0.0005}
    raises_wage_5_to_5: {value: 0.424, tolerance: 0.0005}
  Table B.5:
    linear_slope_1: {value: 0.008, tolerance: 0.0005, se: 0.003}
    linear_slope_2: {value: 0.01, tolerance: 0.0005, se: 0.004}
    linear_slope_3: {value: 0.009, tolerance: 0.0005, se: 0.003}
    linear_slope_4: {value: 0.014, tolerance: 0.0005, se: 0.004}
    linear_rows_1: {value: 2938537, tolerance: 0.5, kind: input, claim: the regressions' samples}
    linear_rows_2: {value: 2959368, tolerance: 0.5, kind: input, claim: the regressions' samples}
    linear_rows_3: {value: 1609460, tolerance: 0.5, kind: input, claim: the regressions' samples}
    linear_rows_4: {value: 1617613, tolerance: 0.5, kind: input, claim: the regressions' samples}
    linear_fit_1: {value: 0.25, tolerance: 0.005}
    linear_fit_2: {value: 0.22, tolerance: 0.005}
    linear_fit_3: {value: 0.21, tolerance: 0.005}
    linear_fit_4: {value: 0.2, tolerance: 0.005}
