earners:
  title: Civilians in the census who work full time for at least 48 weeks, one row each
  unit: null
  time: null
  columns:
    year: The census year; 2010 stands for the surveys of 2010 to 2012
    age: Age in years
    state: The FIPS code of the state of residence
    weight: The person's sampling weight
    female: 1 for a woman, 0 for a man
    school_years: Years of schooling
    log_earnings: The log of wage, business and farm income, in the prices of the last census year
