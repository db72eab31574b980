name: nber_patents
title: NBER Patent Data Project
credit: NBER Patent Data Project, with the weights of Hall, Jaffe and Trajtenberg (2001).
access: >-
  Download pat76_06_assg.dta.zip, in the release of August 2010 or later, from
  https://sites.google.com/site/patentdataproject/Home/downloads. The release of 1999, apat63_99,
  is read too.
reader: inventorlab.sources.nber_patents.reader:read
telltale: [pat76_06_assg*, apat63_99*]
layouts:
  - required:
      data: [pat76_06_assg*]
  - required:
      data: [apat63_99*]
