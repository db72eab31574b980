name: occupation_cells
title: Occupation cells
credit: >-
  Whoever tabulated them. Those of 1960-2010 are Hsieh, Hurst, Jones and Klenow's tabulation of IPUMS
  USA; no licence stated.
access: >-
  Take chad_output_file*.csv, of any vintage, from the replication files of Hsieh, Hurst, Jones and
  Klenow (2019), https://doi.org/10.3982/ECTA11427. It stands in for census_1960_2010. Or tabulate
  any country's censuses into the columns year, age, group, occ_code, num, occ_income, occ_grade and
  price_index. Several files may hold different years.
reader: inventorlab.sources.occupation_cells.reader:read
telltale: ["chad_output_file*", "cells*"]
layouts:
  - required:
      cells: ["*.csv", "*.tsv", "*.txt", "*.dta", "*.parquet"]
