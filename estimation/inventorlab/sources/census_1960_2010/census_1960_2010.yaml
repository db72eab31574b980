name: census_1960_2010
title: IPUMS USA, 1960-2010 and later
credit: IPUMS USA, University of Minnesota (Ruggles et al.); its terms forbid redistribution.
access: >-
  At https://usa.ipums.org (free sign-in) request the 1% samples of 1960 and 1970 (Form 1 State),
  the 5% samples of 1980, 1990 and 2000, the 3-year ACS of 2010-2012 and, if you like, the ACS of
  2022, 2023 and 2024, with SEX, AGE, RACE, HISPAN, EDUC, EMPSTAT, OCC1990, UHRSWORK, HRSWORK2,
  WKSWORK2, INCWAGE, INCBUSFM, INCBUS, INCFARM, INCBUS00 and STATEFIP. One extract or several will
  do, in any of IPUMS's formats. So will the six files <year>_extract_composite_main.dta in the
  replication archive of Hsieh, Hurst, Jones and Klenow (2019), which need no account but have only
  white and black people aged 25-54.
reader: inventorlab.sources.census_1960_2010.reader:read
telltale: ["*_extract_composite_main*"]
layouts:
  - required:
      data: ["*.dat", "*.csv", "*.tsv", "*.dta", "*.parquet"]
    optional:
      codebook: ["*.xml", "*.do", "*.cbk"]
