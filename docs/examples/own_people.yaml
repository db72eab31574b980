# Link your own list to the 1930 census: ./run tournament --configfile docs/examples/own_people.yaml
tournament:
  people:
    economists:
      file: economists.csv  # one row per person
      surname: name
      outcome: citations
