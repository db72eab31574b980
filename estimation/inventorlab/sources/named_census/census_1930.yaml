name: census_1930
title: IPUMS USA, 1930, with surnames
credit: IPUMS USA, University of Minnesota (Ruggles et al.); its terms forbid redistribution.
access: >-
  At https://usa.ipums.org (free sign-in) request the 1930 5% sample with NAMELAST, SEX, OCC1950,
  OCCSCORE, EDSCOR50 and, optionally, PERWT, ERSCOR50, FAMSIZE, LIT and NATIVITY, as fixed width
  with the DDI codebook (.xml), CSV, Stata or Parquet.
reader: inventorlab.sources.named_census.reader:read_1930
layouts:
  - required:
      data: ["*.dat", "*.csv", "*.tsv", "*.dta", "*.parquet"]
    optional:
      codebook: ["*.xml", "*.do", "*.cbk"]
