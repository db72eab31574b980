# Tolerances are half a unit of the last printed digit. The exhibits up to H.2 are printed in the
# paper's appendix. Those marked "re-run" come from the logs of a third party, who ran the authors'
# programs (living-sciences/living-allocation-of-talent), and not from the printed article.
title: The allocation of talent across occupations
citation: Hsieh, Hurst, Jones and Klenow (2019)
reference: >-
  Hsieh, C.-T., E. Hurst, C. I. Jones and P. J. Klenow (2019). The Allocation of Talent and U.S.
  Economic Growth. Econometrica 87(5), and its online appendix.
lead: >-
  When barriers keep some groups out of the occupations that they would be best at, talent is wasted.
  How much growth is due to changes in those barriers, and how much is left to gain?
inputs: ["Table F1, sizes", "Table F1, shares", Table F2]
claims:
  Table F1, sizes: the sizes of the samples
  Table F1, shares: the population by group and age
  Table F2: the classification of occupations
  Figure G1: the frictions turn from taxes into subsidies
  Appendix H.1: women's labour supply has become less elastic
  Appendix H.2: frictions follow prejudice across states
  Growth (re-run): benchmark
  Other outcomes (re-run): the shares of growth in other outcomes
  Wage gaps (re-run): the shares of the fall in wage gaps
  Earnings by group (re-run): the shares of growth in each group's earnings
  Frictions by group (re-run): whose frictions matter
  Means and dispersion (re-run): mean frictions matter more than their dispersion
  Parameters (re-run): the share under other parameters
  Mean frictions (re-run): mean frictions have fallen
  Gain left (re-run): the gain that is left
exhibits:
  Table F1, sizes:
    size_1960: {value: 624579, tolerance: 0.5}
    size_1970: {value: 674059, tolerance: 0.5}
    size_1980: {value: 3943034, tolerance: 0.5}
    size_1990: {value: 4607829, tolerance: 0.5}
    size_2000: {value: 5084891, tolerance: 0.5}
    size_2010: {value: 2889513, tolerance: 0.5}
  Table F1, shares:
    white_men_25_1960: {value: 0.141, tolerance: 0.0005}
    white_men_25_1970: {value: 0.148, tolerance: 0.0005}
    white_men_25_1980: {value: 0.185, tolerance: 0.0005}
    white_men_25_1990: {value: 0.172, tolerance: 0.0005}
    white_men_25_2000: {value: 0.130, tolerance: 0.0005}
    white_men_25_2010: {value: 0.133, tolerance: 0.0005}
    white_men_35_1960: {value: 0.155, tolerance: 0.0005}
    white_men_35_1970: {value: 0.140, tolerance: 0.0005}
    white_men_35_1980: {value: 0.131, tolerance: 0.0005}
    white_men_35_1990: {value: 0.156, tolerance: 0.0005}
    white_men_35_2000: {value: 0.162, tolerance: 0.0005}
    white_men_35_2010: {value: 0.136, tolerance: 0.0005}
    white_men_45_1960: {value: 0.136, tolerance: 0.0005}
    white_men_45_1970: {value: 0.145, tolerance: 0.0005}
    white_men_45_1980: {value: 0.118, tolerance: 0.0005}
    white_men_45_1990: {value: 0.108, tolerance: 0.0005}
    white_men_45_2000: {value: 0.139, tolerance: 0.0005}
    white_men_45_2010: {value: 0.157, tolerance: 0.0005}
    white_women_25_1960: {value: 0.158, tolerance: 0.0005}
    white_women_25_1970: {value: 0.160, tolerance: 0.0005}
    white_women_25_1980: {value: 0.194, tolerance: 0.0005}
    white_women_25_1990: {value: 0.175, tolerance: 0.0005}
    white_women_25_2000: {value: 0.130, tolerance: 0.0005}
    white_women_25_2010: {value: 0.134, tolerance: 0.0005}
    white_women_35_1960: {value: 0.171, tolerance: 0.0005}
    white_women_35_1970: {value: 0.151, tolerance: 0.0005}
    white_women_35_1980: {value: 0.138, tolerance: 0.0005}
    white_women_35_1990: {value: 0.159, tolerance: 0.0005}
    white_women_35_2000: {value: 0.163, tolerance: 0.0005}
    white_women_35_2010: {value: 0.137, tolerance: 0.0005}
    white_women_45_1960: {value: 0.145, tolerance: 0.0005}
    white_women_45_1970: {value: 0.157, tolerance: 0.0005}
    white_women_45_1980: {value: 0.127, tolerance: 0.0005}
    white_women_45_1990: {value: 0.113, tolerance: 0.0005}
    white_women_45_2000: {value: 0.143, tolerance: 0.0005}
    white_women_45_2010: {value: 0.162, tolerance: 0.0005}
    black_men_25_1960: {value: 0.015, tolerance: 0.0005}
    black_men_25_1970: {value: 0.016, tolerance: 0.0005}
    black_men_25_1980: {value: 0.021, tolerance: 0.0005}
    black_men_25_1990: {value: 0.023, tolerance: 0.0005}
    black_men_25_2000: {value: 0.021, tolerance: 0.0005}
    black_men_25_2010: {value: 0.021, tolerance: 0.0005}
    black_men_35_1960: {value: 0.015, tolerance: 0.0005}
    black_men_35_1970: {value: 0.015, tolerance: 0.0005}
    black_men_35_1980: {value: 0.014, tolerance: 0.0005}
    black_men_35_1990: {value: 0.019, tolerance: 0.0005}
    black_men_35_2000: {value: 0.024, tolerance: 0.0005}
    black_men_35_2010: {value: 0.022, tolerance: 0.0005}
    black_men_45_1960: {value: 0.013, tolerance: 0.0005}
    black_men_45_1970: {value: 0.014, tolerance: 0.0005}
    black_men_45_1980: {value: 0.012, tolerance: 0.0005}
    black_men_45_1990: {value: 0.012, tolerance: 0.0005}
    black_men_45_2000: {value: 0.017, tolerance: 0.0005}
    black_men_45_2010: {value: 0.023, tolerance: 0.0005}
    black_women_25_1960: {value: 0.019, tolerance: 0.0005}
    black_women_25_1970: {value: 0.020, tolerance: 0.0005}
    black_women_25_1980: {value: 0.026, tolerance: 0.0005}
    black_women_25_1990: {value: 0.027, tolerance: 0.0005}
    black_women_25_2000: {value: 0.024, tolerance: 0.0005}
    black_women_25_2010: {value: 0.024, tolerance: 0.0005}
    black_women_35_1960: {value: 0.018, tolerance: 0.0005}
    black_women_35_1970: {value: 0.019, tolerance: 0.0005}
    black_women_35_1980: {value: 0.018, tolerance: 0.0005}
    black_women_35_1990: {value: 0.022, tolerance: 0.0005}
    black_women_35_2000: {value: 0.027, tolerance: 0.0005}
    black_women_35_2010: {value: 0.025, tolerance: 0.0005}
    black_women_45_1960: {value: 0.015, tolerance: 0.0005}
    black_women_45_1970: {value: 0.016, tolerance: 0.0005}
    black_women_45_1980: {value: 0.015, tolerance: 0.0005}
    black_women_45_1990: {value: 0.015, tolerance: 0.0005}
    black_women_45_2000: {value: 0.020, tolerance: 0.0005}
    black_women_45_2010: {value: 0.026, tolerance: 0.0005}
  Table F2:
    occupations: {value: 67, tolerance: 0, label: Occupations}
    broad_groups: {value: 20, tolerance: 0, label: Broad groups}
  Table G3:
    benchmark_both: {value: 0.415, tolerance: 0.0005, claim: benchmark}
    benchmark_tau_h: {value: 0.360, tolerance: 0.0005, claim: benchmark}
    benchmark_tau_w: {value: 0.077, tolerance: 0.0005, claim: benchmark}
    gaps_halved_both: {value: 0.375, tolerance: 0.0005, claim: wage gaps halved}
    gaps_halved_tau_h: {value: 0.311, tolerance: 0.0005, claim: wage gaps halved}
    gaps_halved_tau_w: {value: 0.096, tolerance: 0.0005, claim: wage gaps halved}
    no_gaps_both: {value: 0.335, tolerance: 0.0005, claim: zero wage gaps}
    no_gaps_tau_h: {value: 0.255, tolerance: 0.0005, claim: zero wage gaps}
    no_gaps_tau_w: {value: 0.119, tolerance: 0.0005, claim: zero wage gaps}
    half_experience_both: {value: 0.421, tolerance: 0.0005, claim: half the return to experience}
    half_experience_tau_h: {value: 0.376, tolerance: 0.0005, claim: half the return to experience}
    half_experience_tau_w: {value: 0.064, tolerance: 0.0005, claim: half the return to experience}
    mostly_tau_h_both: {value: 0.392, tolerance: 0.0005, claim: more weight on human capital, remark: &swapped "Only with the labels of the paper's two splits swapped, a reading chosen because it fits."}
    mostly_tau_h_tau_h: {value: 0.345, tolerance: 0.0005, claim: more weight on human capital, remark: *swapped}
    mostly_tau_h_tau_w: {value: 0.053, tolerance: 0.0005, claim: more weight on human capital, remark: *swapped}
    mostly_tau_w_both: {value: 0.417, tolerance: 0.0005, claim: more weight on the labour market, remark: *swapped}
    mostly_tau_w_tau_h: {value: 0.333, tolerance: 0.0005, claim: more weight on the labour market, remark: *swapped}
    mostly_tau_w_tau_w: {value: 0.128, tolerance: 0.0005, claim: more weight on the labour market, remark: *swapped}
    no_floor_both: {value: 0.461, tolerance: 0.0005, claim: no floor on the subsidy}
    no_floor_tau_h: {value: 0.425, tolerance: 0.0005, claim: no floor on the subsidy}
    no_floor_tau_w: {value: 0.043, tolerance: 0.0005, claim: no floor on the subsidy}
  Figure G1:
    revenue_1960: {value: 0.04, tolerance: 0.005, label: Revenue over GDP in 1960}
    revenue_2010: {value: -0.04, tolerance: 0.005, label: Revenue over GDP in 2010}
  Appendix H.1:
    elasticity_1980: {value: 0.90, tolerance: 0.005, label: Elasticity of young white women in 1980}
    elasticity_1990: {value: 0.70, tolerance: 0.005, label: Elasticity of young white women in 1990}
    elasticity_2000: {value: 0.65, tolerance: 0.005, label: Elasticity of young white women in 2000}
  Appendix H.2:
    states: {value: 37, tolerance: 0, label: States, kind: input}
    slope: {value: 0.45, se: 0.06, tolerance: 0.005, label: Slope of the index on τ}
    adjusted_r_squared: {value: 0.6, tolerance: 0.05, label: Adjusted R²}
  Growth (re-run):
    growth: {value: 0.0169, tolerance: 0.00005, remark: &rerun "From a third party's re-run of the authors' programs, not from the printed article."}
  Other outcomes (re-run):
    both.earnings: {value: 0.384, tolerance: 0.0005, remark: *rerun}
    both.participation: {value: 0.904, tolerance: 0.0005, remark: *rerun}
    both.gdp_per_worker: {value: 0.24, tolerance: 0.0005, remark: *rerun}
    both.gdp_with_home: {value: 0.327, tolerance: 0.0005, remark: *rerun}
    tau_h.earnings: {value: 0.189, tolerance: 0.0005, remark: *rerun}
    tau_h.participation: {value: 0.249, tolerance: 0.0005, remark: *rerun}
    tau_h.gdp_per_worker: {value: 0.4, tolerance: 0.0005, remark: *rerun}
    tau_h.gdp_with_home: {value: 0.306, tolerance: 0.0005, remark: *rerun}
    tau_w.earnings: {value: 0.26, tolerance: 0.0005, remark: *rerun}
    tau_w.participation: {value: 0.562, tolerance: 0.0005, remark: *rerun}
    tau_w.gdp_per_worker: {value: -0.098, tolerance: 0.0005, remark: *rerun}
    tau_w.gdp_with_home: {value: 0.044, tolerance: 0.0005, remark: *rerun}
    both_and_z.market_gdp: {value: 0.408, tolerance: 0.0005, remark: *rerun}
    both_and_z.earnings: {value: 0.375, tolerance: 0.0005, remark: *rerun}
    both_and_z.participation: {value: 1.127, tolerance: 0.0005, remark: *rerun}
    both_and_z.gdp_per_worker: {value: 0.15, tolerance: 0.0005, remark: *rerun}
    both_and_z.gdp_with_home: {value: 0.321, tolerance: 0.0005, remark: *rerun}
    both.welfare: {value: 0.886, tolerance: 0.0005, remark: *rerun}
  Wage gaps (re-run):
    both.relative_pay_white_women: {value: 1.481, tolerance: 0.0005, remark: *rerun}
    both.relative_pay_black_men: {value: 0.98, tolerance: 0.0005, remark: *rerun}
    both.relative_pay_black_women: {value: 0.846, tolerance: 0.0005, remark: *rerun}
    tau_h.relative_pay_white_women: {value: 0.926, tolerance: 0.0005, remark: *rerun}
    tau_h.relative_pay_black_men: {value: 0.187, tolerance: 0.0005, remark: *rerun}
    tau_h.relative_pay_black_women: {value: 0.408, tolerance: 0.0005, remark: *rerun}
    tau_w.relative_pay_white_women: {value: 0.662, tolerance: 0.0005, remark: *rerun}
    tau_w.relative_pay_black_men: {value: 0.677, tolerance: 0.0005, remark: *rerun}
    tau_w.relative_pay_black_women: {value: 0.432, tolerance: 0.0005, remark: *rerun}
    both_and_z.relative_pay_white_women: {value: 0.983, tolerance: 0.0005, remark: *rerun}
    both_and_z.relative_pay_black_men: {value: 1.154, tolerance: 0.0005, remark: *rerun}
    both_and_z.relative_pay_black_women: {value: 0.714, tolerance: 0.0005, remark: *rerun}
  Earnings by group (re-run):
    both.earnings_white_men: {value: -0.122, tolerance: 0.0005, remark: *rerun}
    both.earnings_white_women: {value: 0.769, tolerance: 0.0005, remark: *rerun}
    both.earnings_black_men: {value: 0.287, tolerance: 0.0005, remark: *rerun}
    both.earnings_black_women: {value: 0.506, tolerance: 0.0005, remark: *rerun}
    tau_h.earnings_white_men: {value: -0.102, tolerance: 0.0005, remark: *rerun}
    tau_h.earnings_white_women: {value: 0.372, tolerance: 0.0005, remark: *rerun}
    tau_h.earnings_black_men: {value: -0.082, tolerance: 0.0005, remark: *rerun}
    tau_h.earnings_black_women: {value: 0.141, tolerance: 0.0005, remark: *rerun}
    tau_w.earnings_white_men: {value: -0.027, tolerance: 0.0005, remark: *rerun}
    tau_w.earnings_white_women: {value: 0.36, tolerance: 0.0005, remark: *rerun}
    tau_w.earnings_black_men: {value: 0.372, tolerance: 0.0005, remark: *rerun}
    tau_w.earnings_black_women: {value: 0.314, tolerance: 0.0005, remark: *rerun}
  Frictions by group (re-run):
    both_white_women.market_gdp: {value: 0.338, tolerance: 0.0005, remark: *rerun}
    tau_h_white_women.market_gdp: {value: 0.298, tolerance: 0.0005, remark: *rerun}
    tau_w_white_women.market_gdp: {value: 0.061, tolerance: 0.0005, remark: *rerun}
    both_black_men.market_gdp: {value: 0.012, tolerance: 0.0005, remark: *rerun}
    tau_h_black_men.market_gdp: {value: 0.007, tolerance: 0.0005, remark: *rerun}
    tau_w_black_men.market_gdp: {value: 0.006, tolerance: 0.0005, remark: *rerun}
    both_black_women.market_gdp: {value: 0.037, tolerance: 0.0005, remark: *rerun}
    tau_h_black_women.market_gdp: {value: 0.032, tolerance: 0.0005, remark: *rerun}
    tau_w_black_women.market_gdp: {value: 0.009, tolerance: 0.0005, remark: *rerun}
  Means and dispersion (re-run):
    means.market_gdp: {value: 0.435, tolerance: 0.0005, remark: *rerun}
    means.earnings: {value: 0.464, tolerance: 0.0005, remark: *rerun}
    means.participation: {value: 1.364, tolerance: 0.0005, remark: *rerun}
    means.gdp_per_worker: {value: 0.102, tolerance: 0.0005, remark: *rerun}
    means.gdp_with_home: {value: 0.329, tolerance: 0.0005, remark: *rerun}
    dispersion.market_gdp: {value: 0.087, tolerance: 0.0005, remark: *rerun}
    dispersion.earnings: {value: 0.005, tolerance: 0.0005, remark: *rerun}
    dispersion.participation: {value: -0.09, tolerance: 0.0005, remark: *rerun}
    dispersion.gdp_per_worker: {value: 0.15, tolerance: 0.0005, remark: *rerun}
    dispersion.gdp_with_home: {value: 0.083, tolerance: 0.0005, remark: *rerun}
  Parameters (re-run):
    theta_low: {value: 0.453, tolerance: 0.0005, remark: *rerun}
    theta_high: {value: 0.322, tolerance: 0.0005, remark: *rerun}
    eta_low: {value: 0.398, tolerance: 0.0005, remark: *rerun}
    eta_high: {value: 0.444, tolerance: 0.0005, remark: *rerun}
    sigma_low: {value: 0.222, tolerance: 0.0005, remark: *rerun}
    sigma_high: {value: 0.429, tolerance: 0.0005, remark: *rerun}
    delta_estimated: {value: 0.374, tolerance: 0.0005, remark: *rerun}
    delta_half: {value: 0.283, tolerance: 0.0005, remark: *rerun}
    delta_all: {value: 0.056, tolerance: 0.0005, remark: *rerun}
  Mean frictions (re-run):
    tau_white_women_1960: {value: 6.93, tolerance: 0.005, remark: *rerun}
    tau_white_women_2010: {value: 2.29, tolerance: 0.005, remark: *rerun}
    tau_black_men_1960: {value: 2.83, tolerance: 0.005, remark: *rerun}
    tau_black_men_2010: {value: 1.49, tolerance: 0.005, remark: *rerun}
  Gain left (re-run):
    gain_left: {value: 0.099, tolerance: 0.0005, remark: *rerun}
