name: surname_ethnicity
title: Surnames by ethnicity
credit: Your own list; Celik (2022) does not name his.
access: >-
  Give a table with the columns surname and ethnicity. Where a surname has several rows, the
  commonest ethnicity counts, weighted by a column count if there is one.
reader: inventorlab.sources.surname_ethnicity.reader:read
layouts:
  - required:
      data: ["*.csv", "*.tsv", "*.tab", "*.txt", "*.dta", "*.parquet"]
