# Tolerances are half a unit of the last printed digit. Rates and shares are fractions.
# In regression tables, a name is a column's number and a variable, `rows` or `r_squared`.
title: The race for inventor training
citation: Celik (2022)
reference: >-
  Celik, M. A. (2022). Does the Cream Always Rise to the Top? The Misallocation of Talent in
  Innovation. Working paper, University of Toronto.
lead: >-
  Do the children of the rich become inventors in place of more talented ones, by buying
  credentials? What does that cost in growth, and can a bequest tax recover it?
inputs: [Table 1, Table 7, Footnote 28]
# The tables of robustness test the same two facts again.
claims:
  Table 1: summary statistics
  Table 7: parameters
  Optimal policy: the best policy
  Table 2: &entry income, and not education, predicts who invents
  Table 5: *entry
  Table A2: *entry
  Table A4: *entry
  Table A6: *entry
  Table A8: *entry
  Table A10: *entry
  Table A12: *entry
  Table A14: *entry
  Table A16: *entry
  Table 3: &quality education, and not income, predicts how well
  Table 4: *quality
  Table 6: *quality
  Table A1: *quality
  Table A3: *quality
  Table A5: *quality
  Table A7: *quality
  Table A9: *quality
  Table A13: *quality
  Table A15: *quality
  Table A17: *quality
exhibits:
  Table 1:
    entry representation surnames: {value: 110290, tolerance: 0.5}
    entry representation mean: {value: 0.831, tolerance: 0.0005}
    entry representation sd: {value: 0.686, tolerance: 0.0005}
    entry income mean: {value: 21.7, tolerance: 0.05}
    entry income sd: {value: 3.70, tolerance: 0.005}
    entry education mean: {value: 15.8, tolerance: 0.05}
    entry education sd: {value: 17.5, tolerance: 0.05}
    entry is_black mean: {value: 0.0228, tolerance: 0.00005}
    entry is_black sd: {value: 0.149, tolerance: 0.0005}
    entry is_asian mean: {value: 0.0152, tolerance: 0.00005}
    entry is_asian sd: {value: 0.122, tolerance: 0.0005}
    entry is_native mean: {value: 0.00048, tolerance: 0.000005}
    entry is_native sd: {value: 0.0220, tolerance: 0.00005}
    entry is_hispanic mean: {value: 0.114, tolerance: 0.0005}
    entry is_hispanic sd: {value: 0.318, tolerance: 0.0005}
    entry is_mixed mean: {value: 0.00002, tolerance: 0.000005}
    entry is_mixed sd: {value: 0.00438, tolerance: 0.000005}
    quality log_quality surnames: {value: 81348, tolerance: 0.5}
    quality log_quality mean: {value: 3.65, tolerance: 0.005}
    quality log_quality sd: {value: 0.664, tolerance: 0.0005}
    quality log_average_quality mean: {value: 2.53, tolerance: 0.005}
    quality log_average_quality sd: {value: 0.387, tolerance: 0.0005}
    quality log_best_quality mean: {value: 2.95, tolerance: 0.005}
    quality log_best_quality sd: {value: 0.455, tolerance: 0.0005}
    quality log_renewed_thrice surnames: {value: 78438, tolerance: 0.5}
    quality log_renewed_thrice mean: {value: 0.695, tolerance: 0.0005}
    quality log_renewed_thrice sd: {value: 0.287, tolerance: 0.0005}
    quality log_top_10 mean: {value: 0.321, tolerance: 0.0005}
    quality log_top_10 sd: {value: 0.200, tolerance: 0.0005}
    quality log_income mean: {value: 3.11, tolerance: 0.005}
    quality log_income sd: {value: 0.158, tolerance: 0.0005}
    quality log_education mean: {value: 2.69, tolerance: 0.005}
    quality log_education sd: {value: 0.494, tolerance: 0.0005}
    quality is_black mean: {value: 0.0205, tolerance: 0.00005}
    quality is_black sd: {value: 0.142, tolerance: 0.0005}
    quality is_asian mean: {value: 0.0155, tolerance: 0.00005}
    quality is_asian sd: {value: 0.123, tolerance: 0.0005}
    quality is_native mean: {value: 0.00035, tolerance: 0.000005}
    quality is_native sd: {value: 0.0187, tolerance: 0.00005}
    quality is_hispanic mean: {value: 0.117, tolerance: 0.0005}
    quality is_hispanic sd: {value: 0.321, tolerance: 0.0005}
    quality is_mixed mean: {value: 0.00001, tolerance: 0.000005}
    quality is_mixed sd: {value: 0.0038, tolerance: 0.00005}
  Table 2:
    1 income: {value: 0.239, tolerance: 0.0005}
    1 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.27, tolerance: 0.005}
    2 education: {value: 0.029, tolerance: 0.0005}
    2 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.23, tolerance: 0.005}
    3 income: {value: 0.239, tolerance: 0.0005}
    3 education: {value: 0.001, tolerance: 0.0005}
    3 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.27, tolerance: 0.005}
  Table 3:
    1 log_income: {value: 0.066, tolerance: 0.0005}
    1 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.03, tolerance: 0.005}
    2 log_education: {value: 0.176, tolerance: 0.0005}
    2 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.05, tolerance: 0.005}
    3 log_income: {value: 0.001, tolerance: 0.0005}
    3 log_education: {value: 0.175, tolerance: 0.0005}
    3 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.05, tolerance: 0.005}
  Table 4:
    1 log_income: {value: 0.000, tolerance: 0.0005}
    1 log_education: {value: 0.130, tolerance: 0.0005}
    1 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.02, tolerance: 0.005}
    2 log_income: {value: 0.013, tolerance: 0.0005}
    2 log_education: {value: 0.142, tolerance: 0.0005}
    2 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.04, tolerance: 0.005}
    3 log_income: {value: 0.031, tolerance: 0.0005}
    3 log_education: {value: 0.098, tolerance: 0.0005}
    3 rows: {value: 78438, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.05, tolerance: 0.005}
    4 log_income: {value: 0.033, tolerance: 0.0005}
    4 log_education: {value: 0.085, tolerance: 0.0005}
    4 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    4 r_squared: {value: 0.03, tolerance: 0.005}
  Table 5:
    1 income: {value: 0.341, tolerance: 0.0005}
    1 education: {value: -0.021, tolerance: 0.0005}
    1 rows: {value: 82718, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.13, tolerance: 0.005}
    2 income: {value: 0.249, tolerance: 0.0005}
    2 education: {value: 0.003, tolerance: 0.0005}
    2 rows: {value: 82735, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.30, tolerance: 0.005}
    3 income: {value: 0.232, tolerance: 0.0005}
    3 education: {value: 0.005, tolerance: 0.0005}
    3 rows: {value: 55148, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.34, tolerance: 0.005}
    4 income: {value: 0.158, tolerance: 0.0005}
    4 education: {value: -0.002, tolerance: 0.0005}
    4 rows: {value: 55210, tolerance: 0.5, kind: input, claim: sample sizes}
    4 r_squared: {value: 0.04, tolerance: 0.005}
    5 income: {value: 0.239, tolerance: 0.0005}
    5 education: {value: 0.001, tolerance: 0.0005}
    5 growth_since_1930: {value: -0.025, tolerance: 0.0005}
    5 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    5 r_squared: {value: 0.27, tolerance: 0.005}
  Table 6:
    1 log_income: {value: -0.015, tolerance: 0.0005}
    1 log_education: {value: 0.162, tolerance: 0.0005}
    1 rows: {value: 61013, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.03, tolerance: 0.005}
    2 log_income: {value: 0.011, tolerance: 0.0005}
    2 log_education: {value: 0.173, tolerance: 0.0005}
    2 rows: {value: 61011, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.06, tolerance: 0.005}
    3 log_income: {value: 0.011, tolerance: 0.0005}
    3 log_education: {value: 0.177, tolerance: 0.0005}
    3 rows: {value: 40684, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.07, tolerance: 0.005}
    4 log_income: {value: 0.037, tolerance: 0.0005}
    4 log_education: {value: 0.145, tolerance: 0.0005}
    4 rows: {value: 40676, tolerance: 0.5, kind: input, claim: sample sizes}
    4 r_squared: {value: 0.03, tolerance: 0.005}
    5 log_income: {value: 0.001, tolerance: 0.0005}
    5 log_education: {value: 0.177, tolerance: 0.0005}
    5 growth_since_1930: {value: 0.016, tolerance: 0.0005}
    5 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    5 r_squared: {value: 0.05, tolerance: 0.005}
  Table A1:
    1 log_income: {value: 0.037, tolerance: 0.0005}
    1 log_education: {value: 0.099, tolerance: 0.0005}
    1 rows: {value: 78438, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.05, tolerance: 0.005}
    2 log_income: {value: 0.033, tolerance: 0.0005}
    2 log_education: {value: 0.099, tolerance: 0.0005}
    2 rows: {value: 78438, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.05, tolerance: 0.005}
    3 log_income: {value: 0.029, tolerance: 0.0005}
    3 log_education: {value: 0.075, tolerance: 0.0005}
    3 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.03, tolerance: 0.005}
    4 log_income: {value: 0.033, tolerance: 0.0005}
    4 log_education: {value: 0.096, tolerance: 0.0005}
    4 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    4 r_squared: {value: 0.04, tolerance: 0.005}
  Table A2:
    1 income: {value: 0.296, tolerance: 0.0005}
    1 education: {value: 0.004, tolerance: 0.0005}
    1 rows: {value: 64308, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.35, tolerance: 0.005}
    2 income: {value: 0.304, tolerance: 0.0005}
    2 education: {value: 0.008, tolerance: 0.0005}
    2 rows: {value: 48282, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.33, tolerance: 0.005}
    3 income: {value: 0.323, tolerance: 0.0005}
    3 education: {value: -0.003, tolerance: 0.0005}
    3 rows: {value: 48289, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.38, tolerance: 0.005}
    4 income: {value: 0.223, tolerance: 0.0005}
    4 education: {value: 0.003, tolerance: 0.0005}
    4 rows: {value: 32168, tolerance: 0.5, kind: input, claim: sample sizes}
    4 r_squared: {value: 0.46, tolerance: 0.005}
    5 income: {value: 0.307, tolerance: 0.0005}
    5 education: {value: 0.021, tolerance: 0.0005}
    5 rows: {value: 32159, tolerance: 0.5, kind: input, claim: sample sizes}
    5 r_squared: {value: 0.30, tolerance: 0.005}
    6 income: {value: 0.293, tolerance: 0.0005}
    6 education: {value: 0.005, tolerance: 0.0005}
    6 growth_since_1880: {value: 0.053, tolerance: 0.0005}
    6 rows: {value: 64308, tolerance: 0.5, kind: input, claim: sample sizes}
    6 r_squared: {value: 0.35, tolerance: 0.005}
  Table A3:
    1 log_income: {value: 0.022, tolerance: 0.0005}
    1 log_education: {value: 0.142, tolerance: 0.0005}
    1 rows: {value: 50529, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.05, tolerance: 0.005}
    2 log_income: {value: 0.009, tolerance: 0.0005}
    2 log_education: {value: 0.138, tolerance: 0.0005}
    2 rows: {value: 37921, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.05, tolerance: 0.005}
    3 log_income: {value: 0.045, tolerance: 0.0005}
    3 log_education: {value: 0.141, tolerance: 0.0005}
    3 rows: {value: 37897, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.05, tolerance: 0.005}
    4 log_income: {value: 0.106, tolerance: 0.0005}
    4 log_education: {value: 0.089, tolerance: 0.0005}
    4 rows: {value: 25269, tolerance: 0.5, kind: input, claim: sample sizes}
    4 r_squared: {value: 0.04, tolerance: 0.005}
    5 log_income: {value: -0.005, tolerance: 0.0005}
    5 log_education: {value: 0.140, tolerance: 0.0005}
    5 rows: {value: 25265, tolerance: 0.5, kind: input, claim: sample sizes}
    5 r_squared: {value: 0.04, tolerance: 0.005}
    6 log_income: {value: 0.022, tolerance: 0.0005}
    6 log_education: {value: 0.141, tolerance: 0.0005}
    6 growth_since_1880: {value: -0.003, tolerance: 0.0005}
    6 rows: {value: 64308, tolerance: 0.5, reason: It repeats Table A2's and seems a slip., kind: input, claim: sample sizes}
    6 r_squared: {value: 0.35, tolerance: 0.005, reason: It repeats Table A2's and seems a slip.}
  Table A4:
    1 income: {value: 0.259, tolerance: 0.0005}
    1 rows: {value: 107613, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.24, tolerance: 0.005}
    2 education: {value: 0.024, tolerance: 0.0005}
    2 rows: {value: 107613, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.18, tolerance: 0.005}
    3 income: {value: 0.259, tolerance: 0.0005}
    3 education: {value: 0.000, tolerance: 0.0005}
    3 rows: {value: 107613, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.24, tolerance: 0.005}
  Table A5:
    1 log_income: {value: 0.072, tolerance: 0.0005}
    1 rows: {value: 76265, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.02, tolerance: 0.005}
    2 log_education: {value: 0.176, tolerance: 0.0005}
    2 rows: {value: 76265, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.05, tolerance: 0.005}
    3 log_income: {value: 0.006, tolerance: 0.0005}
    3 log_education: {value: 0.173, tolerance: 0.0005}
    3 rows: {value: 76265, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.05, tolerance: 0.005}
  Table A6:
    1 income: {value: 0.075, tolerance: 0.0005}
    1 rows: {value: 67240, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.16, tolerance: 0.005}
    2 education: {value: 0.024, tolerance: 0.0005}
    2 rows: {value: 67240, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.15, tolerance: 0.005}
    3 income: {value: 0.082, tolerance: 0.0005}
    3 education: {value: -0.015, tolerance: 0.0005}
    3 rows: {value: 67240, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.16, tolerance: 0.005}
  Table A7:
    1 log_income: {value: -0.025, tolerance: 0.0005}
    1 rows: {value: 16117, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.02, tolerance: 0.005}
    2 log_education: {value: 0.061, tolerance: 0.0005}
    2 rows: {value: 16117, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.02, tolerance: 0.005}
    3 log_income: {value: -0.072, tolerance: 0.0005}
    3 log_education: {value: 0.103, tolerance: 0.0005}
    3 rows: {value: 16117, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.02, tolerance: 0.005}
  Table A8:
    1 income: {value: 0.239, tolerance: 0.0005}
    1 education: {value: 0.001, tolerance: 0.0005}
    1 household_size: {value: 0.012, tolerance: 0.0005}
    1 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.27, tolerance: 0.005}
    2 income: {value: 0.230, tolerance: 0.0005}
    2 education: {value: -0.001, tolerance: 0.0005}
    2 literacy: {value: 0.049, tolerance: 0.0005}
    2 rows: {value: 110289, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.27, tolerance: 0.005}
    3 income: {value: 0.202, tolerance: 0.0005}
    3 education: {value: 0.012, tolerance: 0.0005}
    3 non_native: {value: 0.246, tolerance: 0.0005}
    3 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.31, tolerance: 0.005}
    4 income: {value: 0.179, tolerance: 0.0005}
    4 education: {value: 0.008, tolerance: 0.0005}
    4 household_size: {value: 0.006, tolerance: 0.0005}
    4 literacy: {value: 0.108, tolerance: 0.0005}
    4 non_native: {value: 0.267, tolerance: 0.0005}
    4 rows: {value: 110289, tolerance: 0.5, kind: input, claim: sample sizes}
    4 r_squared: {value: 0.32, tolerance: 0.005}
  Table A9:
    1 log_income: {value: 0.001, tolerance: 0.0005}
    1 log_education: {value: 0.175, tolerance: 0.0005}
    1 household_size: {value: -0.008, tolerance: 0.0005}
    1 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.05, tolerance: 0.005}
    2 log_income: {value: -0.001, tolerance: 0.0005}
    2 log_education: {value: 0.174, tolerance: 0.0005}
    2 literacy: {value: 0.009, tolerance: 0.0005}
    2 rows: {value: 81347, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.05, tolerance: 0.005}
    3 log_income: {value: 0.013, tolerance: 0.0005}
    3 log_education: {value: 0.162, tolerance: 0.0005}
    3 non_native: {value: -0.052, tolerance: 0.0005}
    3 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.05, tolerance: 0.005}
    4 log_income: {value: 0.013, tolerance: 0.0005}
    4 log_education: {value: 0.162, tolerance: 0.0005}
    4 household_size: {value: -0.007, tolerance: 0.0005}
    4 literacy: {value: -0.001, tolerance: 0.0005}
    4 non_native: {value: -0.052, tolerance: 0.0005}
    4 rows: {value: 81347, tolerance: 0.5, kind: input, claim: sample sizes}
    4 r_squared: {value: 0.05, tolerance: 0.005}
  Table A10:
    1 income: {value: 0.269, tolerance: 0.0005}
    1 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.30, tolerance: 0.005}
    2 education: {value: 0.030, tolerance: 0.0005}
    2 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.24, tolerance: 0.005}
    3 income: {value: 0.269, tolerance: 0.0005}
    3 education: {value: -0.003, tolerance: 0.0005}
    3 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.30, tolerance: 0.005}
  Table A11:
    1 income: {value: 0.072, tolerance: 0.0005, claim: *entry}
    1 education: {value: 0.005, tolerance: 0.0005, claim: *entry}
    1 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.03, tolerance: 0.005, claim: *entry}
    2 log_income: {value: 0.012, tolerance: 0.0005, claim: *quality}
    2 log_education: {value: 0.061, tolerance: 0.0005, claim: *quality}
    2 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.01, tolerance: 0.005, claim: *quality}
    3 income: {value: 0.181, tolerance: 0.0005, claim: *entry}
    3 education: {value: 0.000, tolerance: 0.0005, claim: *entry}
    3 rows: {value: 109052, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.16, tolerance: 0.005, claim: *entry}
    4 log_income: {value: 0.049, tolerance: 0.0005, claim: *quality}
    4 log_education: {value: 0.118, tolerance: 0.0005, claim: *quality}
    4 rows: {value: 80243, tolerance: 0.5, kind: input, claim: sample sizes}
    4 r_squared: {value: 0.04, tolerance: 0.005, claim: *quality}
    5 income: {value: 0.080, tolerance: 0.0005, claim: *entry}
    5 education: {value: 0.004, tolerance: 0.0005, claim: *entry}
    5 rows: {value: 89099, tolerance: 0.5, kind: input, claim: sample sizes}
    5 r_squared: {value: 0.03, tolerance: 0.005, claim: *entry}
    6 log_income: {value: 0.004, tolerance: 0.0005, claim: *quality}
    6 log_education: {value: 0.068, tolerance: 0.0005, claim: *quality}
    6 rows: {value: 69160, tolerance: 0.5, kind: input, claim: sample sizes}
    6 r_squared: {value: 0.01, tolerance: 0.005, claim: *quality}
  Table A12:
    1 income: {value: 0.245, tolerance: 0.0005}
    1 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.21, tolerance: 0.005}
    2 education: {value: 0.028, tolerance: 0.0005}
    2 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.16, tolerance: 0.005}
    3 income: {value: 0.245, tolerance: 0.0005}
    3 education: {value: 0.000, tolerance: 0.0005}
    3 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.21, tolerance: 0.005}
  Table A13:
    1 log_income: {value: 0.060, tolerance: 0.0005}
    1 rows: {value: 70032, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.03, tolerance: 0.005}
    2 log_education: {value: 0.151, tolerance: 0.0005}
    2 rows: {value: 70032, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.04, tolerance: 0.005}
    3 log_income: {value: 0.006, tolerance: 0.0005}
    3 log_education: {value: 0.149, tolerance: 0.0005}
    3 rows: {value: 70032, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.04, tolerance: 0.005}
  Table A14:
    1 income: {value: 0.234, tolerance: 0.0005}
    1 rows: {value: 94241, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.78, tolerance: 0.005}
    2 education: {value: 0.034, tolerance: 0.0005}
    2 rows: {value: 94241, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.80, tolerance: 0.005}
    3 income: {value: 0.233, tolerance: 0.0005}
    3 education: {value: 0.007, tolerance: 0.0005}
    3 rows: {value: 94241, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.78, tolerance: 0.005}
  Table A15:
    1 log_income: {value: 0.062, tolerance: 0.0005}
    1 rows: {value: 72018, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.07, tolerance: 0.005}
    2 log_education: {value: 0.134, tolerance: 0.0005}
    2 rows: {value: 72018, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.08, tolerance: 0.005}
    3 log_income: {value: 0.013, tolerance: 0.0005}
    3 log_education: {value: 0.129, tolerance: 0.0005}
    3 rows: {value: 72018, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.08, tolerance: 0.005}
  Table A16:
    1 income: {value: 0.208, tolerance: 0.0005}
    1 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.81, tolerance: 0.005}
    2 education: {value: 0.030, tolerance: 0.0005}
    2 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.83, tolerance: 0.005}
    3 income: {value: 0.207, tolerance: 0.0005}
    3 education: {value: 0.007, tolerance: 0.0005}
    3 rows: {value: 110290, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.81, tolerance: 0.005}
  Table A17:
    1 log_income: {value: 0.054, tolerance: 0.0005}
    1 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    1 r_squared: {value: 0.08, tolerance: 0.005}
    2 log_education: {value: 0.123, tolerance: 0.0005}
    2 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    2 r_squared: {value: 0.09, tolerance: 0.005}
    3 log_income: {value: 0.009, tolerance: 0.0005}
    3 log_education: {value: 0.119, tolerance: 0.0005}
    3 rows: {value: 81348, tolerance: 0.5, kind: input, claim: sample sizes}
    3 r_squared: {value: 0.09, tolerance: 0.005}
  Table 7:
    beta: {value: 0.28, tolerance: 0.005}
    Gamma: {value: 0.92, tolerance: 0.005}
    rho: {value: 0.70, tolerance: 0.005}
    kappa_h: {value: 0.04, tolerance: 0.005}
    kappa_n: {value: 0.05, tolerance: 0.005}
    xi_h: {value: 1.30, tolerance: 0.005}
    xi_n: {value: 2.50, tolerance: 0.005}
    psi: {value: 0.40, tolerance: 0.005}
    epsilon: {value: 1.90, tolerance: 0.005}
    nu: {value: 0.89, tolerance: 0.005}
    sigma_j: {value: 0.80, tolerance: 0.005}
  Table 8:
    interest_rate: {value: 0.0400, tolerance: 0.00005, claim: "baseline: interest"}
    productivity_growth: {value: 0.0200, tolerance: 0.00005, claim: "baseline: growth"}
    education_share: {value: 0.0855, tolerance: 0.00005, claim: "baseline: education"}
    earnings_correlation: {value: 0.70, tolerance: 0.005, claim: "baseline: persistence of earnings"}
    wealth_correlation: {value: 0.33, tolerance: 0.005, claim: "baseline: persistence of wealth"}
    gini: {value: 0.52, tolerance: 0.005, claim: "baseline: inequality"}
    log_90_10: {value: 1.17, tolerance: 0.005, claim: "baseline: inequality"}
    log_90_50: {value: 0.52, tolerance: 0.005, claim: "baseline: inequality"}
    log_50_10: {value: 0.65, tolerance: 0.005, claim: "baseline: inequality"}
    entry_income: {value: 0.19, tolerance: 0.005, claim: "baseline: the four coefficients"}
    entry_education: {value: 0.07, tolerance: 0.005, claim: "baseline: the four coefficients"}
    quality_income: {value: 0.08, tolerance: 0.005, claim: "baseline: the four coefficients"}
    quality_education: {value: 0.22, tolerance: 0.005, claim: "baseline: the four coefficients"}
  Table 9, baseline:
    entry_income: {value: 0.19, tolerance: 0.005, claim: "baseline: the four coefficients"}
    entry_education: {value: 0.07, tolerance: 0.005, claim: "baseline: the four coefficients"}
    quality_income: {value: 0.08, tolerance: 0.005, claim: "baseline: the four coefficients"}
    quality_education: {value: 0.22, tolerance: 0.005, claim: "baseline: the four coefficients"}
    productivity_growth: {value: 0.0200, tolerance: 0.00005, claim: "baseline: growth"}
    education_share: {value: 0.0855, tolerance: 0.00005, claim: "baseline: education"}
    skilled_labor: {value: 0.48, tolerance: 0.005, claim: "baseline: levels of labour"}
    unskilled_labor: {value: 1.91, tolerance: 0.005, claim: "baseline: levels of labour"}
    inventor_ability: {value: 2.08, tolerance: 0.005, claim: "baseline: who the inventors are"}
    inventor_education: {value: 2.27, tolerance: 0.005, claim: "baseline: who the inventors are"}
    inventor_parental_wealth: {value: 0.87, tolerance: 0.005, claim: "baseline: who the inventors are"}
    inventor_bequest: {value: 0.49, tolerance: 0.005, claim: "baseline: who the inventors are"}
    gini: {value: 0.52, tolerance: 0.005, claim: "baseline: inequality"}
    log_90_10: {value: 1.17, tolerance: 0.005, claim: "baseline: inequality"}
    log_90_50: {value: 0.52, tolerance: 0.005, claim: "baseline: inequality"}
    log_50_10: {value: 0.65, tolerance: 0.005, claim: "baseline: inequality"}
  Table 9:
    entry_income: {value: 0.05, tolerance: 0.005, claim: "ν = 0: the four coefficients"}
    entry_education: {value: 0.15, tolerance: 0.005, claim: "ν = 0: the four coefficients"}
    quality_income: {value: 0.06, tolerance: 0.005, claim: "ν = 0: the four coefficients"}
    quality_education: {value: 0.20, tolerance: 0.005, claim: "ν = 0: the four coefficients"}
    productivity_growth: {value: 0.0221, tolerance: 0.00005, claim: "ν = 0: growth"}
    education_share: {value: 0.102, tolerance: 0.0005, claim: "ν = 0: education"}
    skilled_labor: {value: 0.62, tolerance: 0.005, claim: "ν = 0: growth"}
    unskilled_labor: {value: 2.00, tolerance: 0.005, claim: "ν = 0: production labour"}
    inventor_ability: {value: 2.57, tolerance: 0.005, claim: "ν = 0: who the inventors are"}
    inventor_education: {value: 2.96, tolerance: 0.005, claim: "ν = 0: who the inventors are"}
    inventor_parental_wealth: {value: 0.84, tolerance: 0.005, claim: "ν = 0: who the inventors are"}
    inventor_bequest: {value: 0.25, tolerance: 0.005, claim: "ν = 0: who the inventors are"}
    gini: {value: 0.56, tolerance: 0.005, claim: "ν = 0: inequality"}
    log_90_10: {value: 1.20, tolerance: 0.005, claim: "ν = 0: inequality"}
    log_90_50: {value: 0.57, tolerance: 0.005, claim: "ν = 0: inequality"}
    log_50_10: {value: 0.64, tolerance: 0.005, claim: "ν = 0: inequality"}
    welfare: {value: 0.0593, tolerance: 0.00005, claim: "ν = 0: welfare"}
  Table 10:
    entry_income: {value: 0.17, tolerance: 0.005, claim: "bequest tax: the four coefficients"}
    entry_education: {value: 0.08, tolerance: 0.005, claim: "bequest tax: the four coefficients"}
    quality_income: {value: 0.02, tolerance: 0.005, claim: "bequest tax: the four coefficients"}
    quality_education: {value: 0.27, tolerance: 0.005, claim: "bequest tax: the four coefficients"}
    productivity_growth: {value: 0.0205, tolerance: 0.00005, claim: "bequest tax: growth"}
    education_share: {value: 0.0913, tolerance: 0.00005, claim: "bequest tax: education"}
    skilled_labor: {value: 0.51, tolerance: 0.005, claim: "bequest tax: growth"}
    unskilled_labor: {value: 1.93, tolerance: 0.005, claim: "bequest tax: production labour"}
    inventor_ability: {value: 2.15, tolerance: 0.005, claim: "bequest tax: who the inventors are"}
    inventor_education: {value: 2.47, tolerance: 0.005, claim: "bequest tax: who the inventors are"}
    inventor_parental_wealth: {value: 0.85, tolerance: 0.005, claim: "bequest tax: who the inventors are"}
    inventor_bequest: {value: 0.43, tolerance: 0.005, claim: "bequest tax: who the inventors are"}
    gini: {value: 0.53, tolerance: 0.005, claim: "bequest tax: inequality"}
    log_90_10: {value: 1.17, tolerance: 0.005, claim: "bequest tax: inequality"}
    log_90_50: {value: 0.52, tolerance: 0.005, claim: "bequest tax: inequality"}
    log_50_10: {value: 0.66, tolerance: 0.005, claim: "bequest tax: inequality"}
    welfare: {value: 0.0620, tolerance: 0.00005, claim: "bequest tax: welfare"}
    tax_rate_top_1: {value: 0.121, tolerance: 0.0005, claim: "bequest tax: who pays"}
    tax_rate_top_5: {value: 0.0970, tolerance: 0.00005, claim: "bequest tax: who pays"}
    tax_rate_top_10: {value: 0.0418, tolerance: 0.00005, claim: "bequest tax: who pays"}
    net_payers: {value: 0.05, tolerance: 0.005, claim: "bequest tax: who pays"}
  Table 11, baseline:
    entry_income: {value: 0.05, tolerance: 0.005, claim: "low persistence: the four coefficients"}
    entry_education: {value: 0.03, tolerance: 0.005, claim: "low persistence: the four coefficients"}
    quality_income: {value: 0.05, tolerance: 0.005, claim: "low persistence: the four coefficients"}
    quality_education: {value: 0.06, tolerance: 0.005, claim: "low persistence: the four coefficients"}
    productivity_growth: {value: 0.0200, tolerance: 0.00005, claim: "low persistence: growth"}
    education_share: {value: 0.0709, tolerance: 0.00005, claim: "low persistence: education"}
    skilled_labor: {value: 0.37, tolerance: 0.005, claim: "low persistence: levels of labour"}
    unskilled_labor: {value: 1.72, tolerance: 0.005, claim: "low persistence: levels of labour"}
    inventor_ability: {value: 1.85, tolerance: 0.005, claim: "low persistence: who the inventors are"}
    inventor_education: {value: 1.43, tolerance: 0.005, claim: "low persistence: who the inventors are"}
    inventor_parental_wealth: {value: 0.70, tolerance: 0.005, claim: "low persistence: who the inventors are"}
    inventor_bequest: {value: 0.45, tolerance: 0.005, claim: "low persistence: who the inventors are"}
    gini: {value: 0.49, tolerance: 0.005, claim: "low persistence: inequality"}
    log_90_10: {value: 1.03, tolerance: 0.005, claim: "low persistence: inequality"}
    log_90_50: {value: 0.48, tolerance: 0.005, claim: "low persistence: inequality"}
    log_50_10: {value: 0.56, tolerance: 0.005, claim: "low persistence: inequality"}
    rho: {value: 0.40, tolerance: 0.005, claim: "low persistence: the persistence of ability"}
  Table 11:
    entry_income: {value: 0.03, tolerance: 0.005, claim: "ν = 0 with low persistence: the four coefficients"}
    entry_education: {value: 0.05, tolerance: 0.005, claim: "ν = 0 with low persistence: the four coefficients"}
    quality_income: {value: 0.07, tolerance: 0.005, claim: "ν = 0 with low persistence: the four coefficients"}
    quality_education: {value: 0.09, tolerance: 0.005, claim: "ν = 0 with low persistence: the four coefficients"}
    productivity_growth: {value: 0.0229, tolerance: 0.00005, claim: "ν = 0 with low persistence: growth"}
    education_share: {value: 0.107, tolerance: 0.0005, claim: "ν = 0 with low persistence: education"}
    skilled_labor: {value: 0.52, tolerance: 0.005, claim: "ν = 0 with low persistence: growth"}
    unskilled_labor: {value: 1.92, tolerance: 0.005, claim: "ν = 0 with low persistence: production labour"}
    inventor_ability: {value: 2.45, tolerance: 0.005, claim: "ν = 0 with low persistence: who the inventors are"}
    inventor_education: {value: 2.18, tolerance: 0.005, claim: "ν = 0 with low persistence: who the inventors are"}
    inventor_parental_wealth: {value: 0.74, tolerance: 0.005, claim: "ν = 0 with low persistence: who the inventors are"}
    inventor_bequest: {value: 0.28, tolerance: 0.005, claim: "ν = 0 with low persistence: who the inventors are"}
    gini: {value: 0.52, tolerance: 0.005, claim: "ν = 0 with low persistence: inequality"}
    log_90_10: {value: 1.00, tolerance: 0.005, claim: "ν = 0 with low persistence: inequality"}
    log_90_50: {value: 0.46, tolerance: 0.005, claim: "ν = 0 with low persistence: inequality"}
    log_50_10: {value: 0.54, tolerance: 0.005, claim: "ν = 0 with low persistence: inequality"}
    welfare: {value: 0.0663, tolerance: 0.00005, claim: "ν = 0 with low persistence: welfare"}
  Table A18:
    entry_income: {value: 0.11, tolerance: 0.005, claim: "free entry: the four coefficients"}
    entry_education: {value: 0.09, tolerance: 0.005, claim: "free entry: the four coefficients"}
    quality_income: {value: 0.16, tolerance: 0.005, claim: "free entry: the four coefficients"}
    quality_education: {value: 0.13, tolerance: 0.005, claim: "free entry: the four coefficients"}
    productivity_growth: {value: 0.0345, tolerance: 0.00005, claim: "free entry: growth"}
    education_share: {value: 0.118, tolerance: 0.0005, claim: "free entry: education"}
    skilled_labor: {value: 2.09, tolerance: 0.005, claim: "free entry: growth"}
    unskilled_labor: {value: 1.39, tolerance: 0.005, claim: "free entry: production labour"}
    inventor_ability: {value: 1.78, tolerance: 0.005, claim: "free entry: who the inventors are"}
    inventor_education: {value: 3.45, tolerance: 0.005, claim: "free entry: who the inventors are"}
    inventor_parental_wealth: {value: 0.96, tolerance: 0.005, claim: "free entry: who the inventors are"}
    inventor_bequest: {value: 0.46, tolerance: 0.005, claim: "free entry: who the inventors are"}
    gini: {value: 0.50, tolerance: 0.005, claim: "free entry: inequality"}
    log_90_10: {value: 1.82, tolerance: 0.005, claim: "free entry: inequality"}
    log_90_50: {value: 1.17, tolerance: 0.005, claim: "free entry: inequality"}
    log_50_10: {value: 0.65, tolerance: 0.005, claim: "free entry: inequality"}
    welfare: {value: 1.07, tolerance: 0.005, claim: "free entry: welfare"}
    inventor_share: {value: 0.449, tolerance: 0.0005, claim: "free entry: the share trained"}
  Table A19:
    entry_income: {value: 0.19, tolerance: 0.005, claim: "education tax: the four coefficients"}
    entry_education: {value: 0.07, tolerance: 0.005, claim: "education tax: the four coefficients"}
    quality_income: {value: -0.05, tolerance: 0.005, claim: "education tax: the four coefficients"}
    quality_education: {value: 0.37, tolerance: 0.005, claim: "education tax: the four coefficients"}
    productivity_growth: {value: 0.0204, tolerance: 0.00005, claim: "education tax: growth"}
    education_share: {value: 0.0829, tolerance: 0.00005, claim: "education tax: education"}
    skilled_labor: {value: 0.51, tolerance: 0.005, claim: "education tax: growth"}
    unskilled_labor: {value: 1.84, tolerance: 0.005, claim: "education tax: production labour"}
    inventor_ability: {value: 2.15, tolerance: 0.005, claim: "education tax: who the inventors are"}
    inventor_education: {value: 2.39, tolerance: 0.005, claim: "education tax: who the inventors are"}
    inventor_parental_wealth: {value: 0.84, tolerance: 0.005, claim: "education tax: who the inventors are"}
    inventor_bequest: {value: 0.44, tolerance: 0.005, claim: "education tax: who the inventors are"}
    gini: {value: 0.54, tolerance: 0.005, claim: "education tax: inequality"}
    log_90_10: {value: 1.13, tolerance: 0.005, claim: "education tax: inequality"}
    log_90_50: {value: 0.52, tolerance: 0.005, claim: "education tax: inequality"}
    log_50_10: {value: 0.61, tolerance: 0.005, claim: "education tax: inequality"}
    welfare: {value: 0.0782, tolerance: 0.00005, claim: "education tax: welfare"}
  Optimal policy:
    tau_s: {value: 0.125, tolerance: 0.0005}
    tau_p: {value: 0.171, tolerance: 0.0005}
    s_h: {value: -0.025, tolerance: 0.0005}
  Footnote 28:
    largest_vif: {value: 3, bound: at_most}
