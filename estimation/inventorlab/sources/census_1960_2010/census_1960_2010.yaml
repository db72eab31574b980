name: census_1960_2010
title: IPUMS USA, 1960-2010
credit: IPUMS USA, University of Minnesota (Ruggles et al.); its terms forbid redistribution.
access: >-
  At https://usa.ipums.org (free sign-in) request the 1960-2000 censuses and the 2010-2012 ACS with
  PERWT, SEX, AGE, RACE, EDUC, EMPSTAT (detailed), OCC1990, UHRSWORK, HRSWORK2, WKSWORK2, INCWAGE,
  INCBUSFM, INCBUS, INCFARM, INCBUS00 and, optionally, STATEFIP. One extract or several will do, as
  fixed width with the DDI codebook (.xml), CSV, Stata or Parquet.
reader: inventorlab.sources.census_1960_2010.reader:read
layouts:
  - required:
      data: ["*.dat", "*.csv", "*.tsv", "*.dta", "*.parquet"]
    optional:
      codebook: ["*.xml"]
