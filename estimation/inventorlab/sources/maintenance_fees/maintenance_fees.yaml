name: maintenance_fees
title: Patent maintenance fee events
credit: United States Patent and Trademark Office; public domain.
access: >-
  Download MaintFeeEvents_<date>.zip from https://data.uspto.gov/bulkdata/datasets/ptmnfee2
  (free sign-in).
reader: inventorlab.sources.maintenance_fees.reader:read
telltale: [maintfeeevents*, maint_fee_events*]
layouts:
  - required:
      data: [maintfeeevents_*, maintfeeevents.*, maint_fee_events*]
