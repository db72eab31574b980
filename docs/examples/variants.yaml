# The search study for two periods, beside the baseline: ./run --configfile docs/examples/variants.yaml
workbench:
  variants:
    early:
      search.sample.last_filing_year: 1999
    late:
      search.sample.first_filing_year: 2000
