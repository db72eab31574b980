# Barriers to Hispanic and Asian Americans, beside those to women and black men.
#
#   ./run occupations --configfile docs/examples/occupations_hispanic_asian.yaml
#
# It needs an IPUMS extract with HISPAN. The authors' own microdata have only white and black people.
# On the demo's invented people it runs too, but there these origins are dealt at random.
occupations:
  sample:
    # A person joins the first group that fits, and the first group is the reference.
    groups:
      white men: {hispan: 0, race: 1, sex: 1}
      white women: {hispan: 0, race: 1, sex: 2}
      Hispanic men: {hispan: 1-4, sex: 1}
      Hispanic women: {hispan: 1-4, sex: 2}
      black men: {race: 2, sex: 1}
      black women: {race: 2, sex: 2}
      Asian men: {race: 4-6, sex: 1} # IPUMS's code 6 includes Pacific Islanders
      Asian women: {race: 4-6, sex: 2}
    # Small groups leave many of the paper's 66 occupations empty.
    crosswalk: broad
  cells:
    # The 1% samples of 1960 and 1970 are too thin for them. Add 2023 if you have the later ACS.
    years: [1980, 1990, 2000, 2010]
  model:
    parameters: {home_anchor: Clerks and secretaries}
  experiments:
    Hispanic Americans: {groups: [Hispanic men, Hispanic women]}
    Asian Americans: {groups: [Asian men, Asian women]}
