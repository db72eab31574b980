name: census_surnames
title: Census surnames, 2000, 2010 or 2020
credit: US Census Bureau (Word, Coleman, Nunziata and Kominski 2008); public domain.
access: >-
  The list of 2000 ships with inventorlab and is used when this folder is empty. That of 2010 is
  https://www2.census.gov/topics/genealogy/2010surnames/names.zip, and that of 2020
  https://www2.census.gov/topics/genealogy/2020surnames/Names2020_LastNames_RaceHispanic.xlsx.
reader: inventorlab.sources.census_surnames.reader:read
telltale: [app_c.*, names_2010census*, names2020_lastnames*]
layouts:
  - required:
      data: [app_c.*]
  - required:
      data: [names*.zip, "*.csv", "*.tsv", "*.txt", "*.dta", "*.parquet"]
