# Another classification: ten occupations, as ranges of IPUMS's OCC1990.
#
#   ./run occupations --configfile docs/examples/occupations_crosswalk.yaml
#
# `crosswalk` may also name a file with the columns `occupation` and `codes`. For codes of another
# variable, such as OCC2010 or IND1990, set `occupation_variable` as well.
occupations:
  sample:
    crosswalk:
      Managers: 3-37
      Engineers and scientists: 43-83
      Doctors and lawyers: 84-89 178-179
      Other professionals: 95-177 183-200
      Technicians: 203-235
      Sales: 243-290
      Clerks: 303-391
      Services: 403-469
      Farming: 473-499
      Crafts and operators: 503-890
  model:
    parameters: {home_anchor: Clerks}
  experiments:
    Women in the professions:
      groups: [white women, black women]
      occupations: [Engineers and scientists, Doctors and lawyers]
    Training in the 1970s and 1980s: {frictions: tau_h, first: 1970, last: 1990}
