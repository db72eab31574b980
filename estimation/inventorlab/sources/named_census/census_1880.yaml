name: census_1880
title: IPUMS USA, 1880, with surnames
credit: IPUMS USA, University of Minnesota (Ruggles et al.); its terms forbid redistribution.
access: >-
  At https://usa.ipums.org (free sign-in) request an 1880 sample (not the full count, whose names
  are restricted) with NAMELAST and PERWT, as fixed width with the DDI codebook (.xml), CSV,
  Stata or Parquet.
reader: inventorlab.sources.named_census.reader:read_1880
layouts:
  - required:
      data: ["*.dat", "*.csv", "*.tsv", "*.dta", "*.parquet"]
    optional:
      codebook: ["*.xml", "*.do", "*.cbk"]
