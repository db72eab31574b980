name: siab
title: Sample of Integrated Labour Market Biographies (SIAB)
credit: Research Data Centre (FDZ) of the Institute for Employment Research (IAB); confidential.
access: >-
  Apply at https://fdz.iab.de for the weakly anonymous version, which is used on site or by remote
  execution, with the basis establishment file. The scientific use file will not do: it does not
  identify establishments.
reader: inventorlab.sources.iab.reader:read_siab
telltale: ["siab_*"]
layouts:
  - required:
      establishments: ["*bhp_basis*", "*establishment*"]
      spells: ["siab_????_v?.*", "*spell*"]
