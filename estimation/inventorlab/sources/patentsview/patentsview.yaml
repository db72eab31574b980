name: patentsview
title: PatentsView
credit: USPTO PatentsView; CC BY 4.0.
access: >-
  Download the granted-patent tables from https://data.uspto.gov/bulkdata/datasets/pvgpatdis
  (free sign-in) or the fixed release at https://doi.org/10.5281/zenodo.15783125.
  g_us_patent_citation and g_cpc_current are optional.
reader: inventorlab.sources.patentsview.reader:read
telltale: [g_patent.*, g_application.*, g_*_disambiguated.*, g_us_patent_citation.*, g_cpc_current.*,
  patent.tsv, application.tsv, patent_inventor.*, patent_assignee.*, assignee.tsv,
  location.tsv, inventor.tsv, rawassignee.*, uspatentcitation.*, cpc_current.*]
late: [citations]
layouts:
  - required:
      patents: [g_patent.*]
      applications: [g_application.*]
      inventors: [g_inventor_disambiguated.*]
      assignees: [g_assignee_disambiguated.*]
      locations: [g_location_disambiguated.*]
    optional:
      citations: [g_us_patent_citation.*]
      classes: [g_cpc_current.*]
  # The tables before the g_ prefix, which keep people and organisations apart from their patents.
  - required:
      patents: [patent.*]
      applications: [application.*]
      patent_inventors: [patent_inventor.*]
      patent_assignees: [patent_assignee.*]
      organisations: [assignee.*]
      locations: [location.*]
    optional:
      people: [inventor.*]
      citations: [uspatentcitation.*]
      classes: [cpc_current.*]
      assignees: [rawassignee.*]
  - required:
      patents: [patent.*]
      applications: [application.*]
      patent_inventors: [patent_inventor.*]
      assignees: [rawassignee.*]
      locations: [location.*]
    optional:
      people: [inventor.*]
      citations: [uspatentcitation.*]
      classes: [cpc_current.*]
