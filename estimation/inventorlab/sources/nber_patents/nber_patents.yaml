name: nber_patents
title: NBER Patent Data Project
credit: NBER Patent Data Project, with the weights of Hall, Jaffe and Trajtenberg (2001).
access: >-
  Download pat76_06_assg.dta.zip, in the release of August 2010 or later, from
  https://sites.google.com/site/patentdataproject/Home/downloads.
reader: inventorlab.sources.nber_patents.reader:read
layouts:
  - required:
      data: [pat76_06_assg*]
