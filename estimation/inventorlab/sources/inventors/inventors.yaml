name: inventors
title: The careers of US patent holders
credit: Li, Lai, D'Amour, Doolin, Sun, Torvik, Yu and Fleming (2014); Harvard Dataverse.
access: >-
  Download the inventor files of 1975-2008 from https://hdl.handle.net/1902.1/12367, or invpat.csv
  from https://hdl.handle.net/1902.1/15705. Several files are stacked.
reader: inventorlab.sources.inventors.reader:read
telltale: [invpat*, inventors5s_*]
layouts:
  - required:
      data: ["*.csv", "*.tsv", "*.tab", "*.txt", "*.dta", "*.parquet", inv*.zip]
