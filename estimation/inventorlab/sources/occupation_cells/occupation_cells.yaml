name: occupation_cells
title: Occupation cells, 1960-2010
credit: Hsieh, Hurst, Jones and Klenow's tabulation of IPUMS USA; no licence stated.
access: >-
  Take chad_output_file*.csv, of any vintage, from the replication files of Hsieh, Hurst, Jones and
  Klenow (2019), https://doi.org/10.3982/ECTA11427. It stands in for census_1960_2010.
reader: inventorlab.sources.occupation_cells.reader:read
layouts:
  - required:
      cells: ["*.csv", "*.tsv", "*.txt", "*.dta", "*.parquet"]
