establishment_years:
  title: Employers in each year in which they have an inventor
  unit: establishment
  time: year
  columns:
    establishment: &establishment The employer's id in the source (betnr, or PatentsView's assignee_id)
    year: &year The calendar year; for patents, the filing year
    inventors: Inventors employed
    size: Employees; for patents, from the file of firms
    mean_wage: Mean daily wage in euros of 2015; for patents, as the file of firms gives it
    industry: The industry's code; for patents, from the file of firms
    state: The German state, 1 to 16; for patents, the commonest US state or foreign country of the firm's inventors
    z_3: Knowledge, the three-year mean of citations within 3 years; of patents where there are no citations
    z_4: Knowledge, the three-year mean of citations within 4 years; of patents where there are no citations
    z_5: Knowledge, the three-year mean of citations within 5 years; of patents where there are no citations
    rank_citations: The year's group by z; 1 is the bottom half, 2 to 4 the next tenths and 5 the top fifth
    rank_size: The year's group by size; 1 is the bottom half, 2 to 4 the next tenths and 5 the top fifth
    rank_wage: The year's group by mean wage; 1 is the bottom half, 2 to 4 the next tenths and 5 the top fifth
    inflows: Inventors hired from another job in the year
    h_share_3: The percentage of those hires whose employer had a higher z_3 the year before; 0 without hires
    regional_rank_3_lag: The share of the state's employers whose z_3 was at least as high the year before
    z_3_lag: z_3 a year earlier
    z_3_next: z_3 a year later
    log_z_3: The log of z_3; missing at zero, unless zero_citations is log1p
    log_z_3_lag: log_z_3 a year earlier
    growth_3_over_3: The change in log_z_3 over the next 3 years
    growth_3_over_4: The change in log_z_3 over the next 4 years
    growth_3_over_5: The change in log_z_3 over the next 5 years
    h_share_4: The percentage of those hires whose employer had a higher z_4 the year before; 0 without hires
    regional_rank_4_lag: The share of the state's employers whose z_4 was at least as high the year before
    z_4_lag: z_4 a year earlier
    z_4_next: z_4 a year later
    log_z_4: The log of z_4; missing at zero, unless zero_citations is log1p
    log_z_4_lag: log_z_4 a year earlier
    growth_4_over_3: The change in log_z_4 over the next 3 years
    growth_4_over_4: The change in log_z_4 over the next 4 years
    growth_4_over_5: The change in log_z_4 over the next 5 years
    h_share_5: The percentage of those hires whose employer had a higher z_5 the year before; 0 without hires
    regional_rank_5_lag: The share of the state's employers whose z_5 was at least as high the year before
    z_5_lag: z_5 a year earlier
    z_5_next: z_5 a year later
    log_z_5: The log of z_5; missing at zero, unless zero_citations is log1p
    log_z_5_lag: log_z_5 a year earlier
    growth_5_over_3: The change in log_z_5 over the next 3 years
    growth_5_over_4: The change in log_z_5 over the next 4 years
    growth_5_over_5: The change in log_z_5 over the next 5 years
    z_3_ahead: z_3 three years later
    log_z_incumbents: The log of the part of z_3 made by inventors who came before this year
    growth_incumbents: The change in the log of those same inventors' part over the next 3 years
inventor_years:
  title: Inventors' main job in each year
  unit: person
  time: year
  columns:
    person: &person The person's id in the source (persnr, or PatentsView's inventor_id)
    year: *year
    establishment: *establishment
    wage: &wage Daily wage in euros of 2015; empty for patents
    female: &female Whether a woman; empty for patents
    occupation: &occupation The three-digit code of KldB 2010; empty for patents
    age: &age The year less the year of birth; empty for patents
    education: &education 1 without training, 2 with vocational training, 3 with a degree; empty for patents
    inventor_occupation: &inventor_occupation Whether the occupation is one of inventor_occupations; empty for patents
    origin: &origin Last year's employer, where it was another
    wage_growth: &wage_growth The change in the log wage since last year; empty for patents
    moved: &moved Whether the change of employer counts as a job-to-job move
inventor_moves:
  title: Inventors' job-to-job moves
  unit: person
  time: year
  columns:
    person: *person
    year: *year
    establishment: *establishment
    wage: *wage
    female: *female
    occupation: *occupation
    age: *age
    education: *education
    inventor_occupation: *inventor_occupation
    origin: *origin
    wage_growth: *wage_growth
    origin_z_3: The old employer's z_3 in the year before the move
    origin_z_4: The old employer's z_4 in the year before the move
    origin_z_5: The old employer's z_5 in the year before the move
    origin_rank_citations: The old employer's rank_citations in the year before the move
    origin_rank_size: The old employer's rank_size in the year before the move
    origin_rank_wage: The old employer's rank_wage in the year before the move
    destination_z_3: The new employer's z_3 in the year before the move
    destination_z_4: The new employer's z_4 in the year before the move
    destination_z_5: The new employer's z_5 in the year before the move
    destination_rank_citations: The new employer's rank_citations in the year before the move
    destination_rank_size: The new employer's rank_size in the year before the move
    destination_rank_wage: The new employer's rank_wage in the year before the move
worker_years:
  title: All workers' main job in each year, from SIAB
  unit: person
  time: year
  columns:
    person: *person
    year: *year
    establishment: *establishment
    wage: &wage_of_workers Daily wage in euros of 2015
    female: &female_of_workers Whether a woman
    occupation: &occupation_of_workers The three-digit code of KldB 2010
    age: &age_of_workers The year less the year of birth
    education: &education_of_workers 1 without training, 2 with vocational training, 3 with a degree
    inventor_occupation: &inventor_occupation_of_workers Whether the occupation is one of inventor_occupations
    origin: *origin
    wage_growth: &wage_growth_of_workers The change in the log wage since last year
    moved: *moved
worker_moves:
  title: All workers' job-to-job moves, from SIAB
  unit: person
  time: year
  columns:
    person: *person
    year: *year
    establishment: *establishment
    wage: *wage_of_workers
    female: *female_of_workers
    occupation: *occupation_of_workers
    age: *age_of_workers
    education: *education_of_workers
    inventor_occupation: *inventor_occupation_of_workers
    origin: *origin
    wage_growth: *wage_growth_of_workers
    origin_size: The old employer's employees in the year before the move
    origin_mean_wage: The old employer's mean daily wage in the year before the move
    destination_size: The new employer's employees in the year before the move
    destination_mean_wage: The new employer's mean daily wage in the year before the move
    industry: The new employer's industry
    down_size: Whether the new employer was the smaller
    down_wage: Whether the new employer paid the lower mean wage
