name: invbio
title: Linked Inventor Biography Data (INV-BIO)
credit: >-
  Dorner, Harhoff, Gaessler, Hoisl and Poege (2018); Research Data Centre (FDZ) of the Institute for
  Employment Research (IAB); confidential.
access: >-
  Apply at https://fdz.iab.de for use on site or by remote execution. Put "spells",
  "establishments" and "patents" in the three files' names, and give their column names under
  reading.invbio.columns.
reader: inventorlab.sources.iab.reader:read_invbio
telltale: ["invbio*", "inv-bio*"]
layouts:
  - required:
      establishments: ["*bhp_basis*", "*establishment*"]
      patents: ["*patent*"]
      spells: ["*spell*"]
