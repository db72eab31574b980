frictions:
  title: The frictions of each group in each paid occupation and year
  unit: cell
  time: period
  columns:
    year: &year The census year.
    group: The group's name. The reference group has no frictions, and no rows.
    female: &female 1 if the group's name says women, 0 if it says men, and otherwise missing.
    black: &black >-
      1 if the group's name says black, 0 if it says white, Asian or Hispanic, and otherwise missing.
    occupation_code: The occupation's code in the cells.
    occupation: &occupation The occupation's name.
    broad_group: &broad Its broad group among the paper's 20; missing for other classifications.
    tau: The composite friction of those aged 25-34. It is 1 where there is none.
    log_tau_se: The standard error of the logarithm of tau; missing without microdata.
    tau_w: The labour-market friction, as the share of pay that the group loses in this year.
    tau_h: The human-capital friction, as the mark-up on training paid by those aged 25-34.
    z: The taste of those aged 25-34 for the occupation. It is 1 for the home sector.
    filled: True if the young had no earnings here, so that the frictions come from other years.
    share: The share of the group's people aged 25-34 who are in the occupation.
    weight: The occupation's share of all earnings, averaged over the years.
    cell: A number for each pair of group and occupation.
    period: &period The census's place in time, from 1. A lag of 1 is the census before.
cells:
  title: People, earnings and schooling by year, age, group and occupation
  unit: cell
  time: period
  columns:
    year: *year
    group: The group's name.
    female: *female
    black: *black
    occupation_code: The occupation's code in the cells. 0 is the home sector.
    occupation: *occupation
    broad_group: *broad
    age: The age band.
    cohort: The year in which these people were aged 25-34.
    people: The weighted number of people. Those who work 15-29 hours count half at home.
    share: Their share of the group's people of this age.
    mean_earnings: Mean earnings of full-time, full-year workers, in the prices of the last year.
    geometric_earnings: The geometric mean of the same earnings.
    school_years: Mean years of schooling.
    cell: A number for each age band, group and occupation. It does not follow a cohort.
    period: *period
