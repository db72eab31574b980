# Tolerances are half a unit of the last printed digit. These are the numbers of the paper's appendix.
title: The allocation of talent across occupations
citation: Hsieh, Hurst, Jones and Klenow (2019)
reference: >-
  Hsieh, C.-T., E. Hurst, C. I. Jones and P. J. Klenow (2019). The Allocation of Talent and U.S.
  Economic Growth. Econometrica 87(5), and its online appendix.
lead: >-
  Women and black men were long kept out of many occupations. How much of US growth from 1960 to
  2010 is due to the fall of those barriers, and how much is left to gain?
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
    benchmark_both: {value: 0.415, tolerance: 0.0005}
    benchmark_tau_h: {value: 0.360, tolerance: 0.0005}
    benchmark_tau_w: {value: 0.077, tolerance: 0.0005}
    gaps_halved_both: {value: 0.375, tolerance: 0.0005}
    gaps_halved_tau_h: {value: 0.311, tolerance: 0.0005}
    gaps_halved_tau_w: {value: 0.096, tolerance: 0.0005}
    no_gaps_both: {value: 0.335, tolerance: 0.0005}
    no_gaps_tau_h: {value: 0.255, tolerance: 0.0005}
    no_gaps_tau_w: {value: 0.119, tolerance: 0.0005}
    half_experience_both: {value: 0.421, tolerance: 0.0005}
    half_experience_tau_h: {value: 0.376, tolerance: 0.0005}
    half_experience_tau_w: {value: 0.064, tolerance: 0.0005}
    mostly_tau_h_both: {value: 0.392, tolerance: 0.0005}
    mostly_tau_h_tau_h: {value: 0.345, tolerance: 0.0005}
    mostly_tau_h_tau_w: {value: 0.053, tolerance: 0.0005}
    mostly_tau_w_both: {value: 0.417, tolerance: 0.0005}
    mostly_tau_w_tau_h: {value: 0.333, tolerance: 0.0005}
    mostly_tau_w_tau_w: {value: 0.128, tolerance: 0.0005}
    no_floor_both: {value: 0.461, tolerance: 0.0005}
    no_floor_tau_h: {value: 0.425, tolerance: 0.0005}
    no_floor_tau_w: {value: 0.043, tolerance: 0.0005}
  Figure G1:
    revenue_1960: {value: 0.04, tolerance: 0.005, label: Revenue over GDP in 1960}
    revenue_2010: {value: -0.04, tolerance: 0.005, label: Revenue over GDP in 2010}
  Appendix H.1:
    elasticity_1980: {value: 0.90, tolerance: 0.005, label: Elasticity of young white women in 1980}
    elasticity_1990: {value: 0.70, tolerance: 0.005, label: Elasticity of young white women in 1990}
    elasticity_2000: {value: 0.65, tolerance: 0.005, label: Elasticity of young white women in 2000}
  Appendix H.2:
    states: {value: 37, tolerance: 0, label: States}
    slope: {value: 0.45, se: 0.06, tolerance: 0.005, label: Slope of the index on τ}
    adjusted_r_squared: {value: 0.6, tolerance: 0.05, label: Adjusted R²}
