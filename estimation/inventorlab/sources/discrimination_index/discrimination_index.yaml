name: discrimination_index
title: An index of racial discrimination by state
credit: Your own. Hsieh et al. (2019) use the marginal index of Charles and Guryan (2008).
access: >-
  Optional. Make a table with the columns `state` (name, postal or FIPS code) and `index`, in which
  higher values mean more discrimination.
reader: inventorlab.sources.discrimination_index.reader:read
layouts:
  - required:
      index: ["*.csv", "*.tsv", "*.txt", "*.dta", "*.parquet"]
