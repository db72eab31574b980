name: firms
title: Characteristics of firms
credit: Your own file.
access: >-
  Optional, beside PatentsView. Make a table with one row for each firm and year: assignee (the
  id or name in PatentsView), year, and any of employees, mean_wage and industry.
reader: inventorlab.sources.firms.reader:read
layouts:
  - required:
      firms: ["*"]
