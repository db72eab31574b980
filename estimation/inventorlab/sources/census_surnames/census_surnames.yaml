name: census_surnames
title: Census surnames, 2000 or 2010
credit: US Census Bureau (Word, Coleman, Nunziata and Kominski 2008); public domain.
access: >-
  The list of 2000 ships with inventorlab and is used when this folder is empty. That of 2010 is
  https://www2.census.gov/topics/genealogy/2010surnames/names.zip.
reader: inventorlab.sources.census_surnames.reader:read
layouts:
  - required:
      data: [app_c.*]
  - required:
      data: [names*.zip, "*.csv", "*.tsv", "*.txt", "*.dta", "*.parquet"]
