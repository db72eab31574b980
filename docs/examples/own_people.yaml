# Link a list of people to the census of 1930. From the project's folder:
#   ./run tournament --configfile docs/examples/own_people.yaml
# The rows of this list are random draws on real surnames, and stand for nobody.
tournament:
  people:
    researchers:
      file: docs/examples/synthetic_people.csv  # one row for each person
      surname: name
      outcome: citations
      synthetic: true  # leave this out for a list of real people
