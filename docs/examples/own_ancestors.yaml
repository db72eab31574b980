# Link a list of people to a historical file of your own. From the project's folder:
#   ./run tournament --configfile docs/examples/own_ancestors.yaml
# Both files are random draws on real surnames. Wealth runs in families and was made to raise the
# chance of being on the list; schooling is pure noise, and the report should say so.
tournament:
  ancestors:
    town:
      file: docs/examples/synthetic_ancestors.csv  # one row for each person
      surname: Last name
      measures: [Wealth, Years of school]
      logs: true
      synthetic: true  # leave this out for a file of real people
  people:
    researchers:
      file: docs/examples/synthetic_people.csv
      surname: name
      outcome: citations
      synthetic: true
