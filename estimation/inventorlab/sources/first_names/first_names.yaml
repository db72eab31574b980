name: first_names
title: First names by sex
credit: US Social Security Administration; public domain.
access: >-
  The commoner names ship with inventorlab and are used when this folder is empty. All of them are
  in https://www.ssa.gov/oact/babynames/names.zip. A table with first_name, sex and count will do.
reader: inventorlab.sources.first_names.reader:read
telltale: ["yob????.txt"]
layouts:
  - required:
      data: [yob*.txt]
  - required:
      data: [names*.zip, "*.csv", "*.tsv", "*.txt", "*.dta", "*.parquet"]
