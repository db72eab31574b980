name: ipums
title: Any IPUMS extract
credit: IPUMS, University of Minnesota (Ruggles et al.); its terms forbid redistribution.
access: >-
  No study needs this folder. `inventorlab inspect ipums PATH` reads every variable of any extract
  from https://www.ipums.org, given its folder, its data file or its DDI codebook.
reader: inventorlab.sources.ipums.reader:read
layouts:
  - required:
      data: ["*.dat", "*.csv", "*.tsv", "*.dta", "*.parquet"]
    optional:
      codebook: ["*.xml", "*.do", "*.cbk"]
