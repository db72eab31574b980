# The paper's regressions. Each column is laid over its table's `common` part, and that over
# `defaults`. `stepwise` stands for three columns: income, education, and both.
defaults: {effects: [race], weights: population, standardise: true}

parts:
  - &entry {outcome: representation, regressors: [income, education]}
  - &quality {outcome: log_quality, regressors: [log_income, log_education]}
  - &since_1930
    - {keep: [growth_since_1930, 0, 0.75], label: Without top 25%}
    - {keep: [growth_since_1930, 0.25, 1], label: Without bottom 25%}
    - {keep: [growth_since_1930, 0.5, 1], label: Top half}
    - {keep: [growth_since_1930, 0, 0.5], label: Bottom half}
    - {add: [growth_since_1930], label: All}
  - &since_1880
    - {keep: [growth_since_1880, 0, 1], label: Here in 1880}
    - {keep: [growth_since_1880, 0, 0.75], label: Without top 25%}
    - {keep: [growth_since_1880, 0.25, 1], label: Without bottom 25%}
    - {keep: [growth_since_1880, 0.5, 1], label: Top half}
    - {keep: [growth_since_1880, 0, 0.5], label: Bottom half}
    - {add: [growth_since_1880], label: With the ratio}
  - &backgrounds
    - {add: [household_size]}
    - {add: [literacy]}
    - {add: [non_native]}
    - {add: [household_size, literacy, non_native]}

tables:
  Table 2: {title: Becoming an inventor, common: *entry, stepwise: true}
  Table 3: {title: Productivity as an inventor, common: *quality, stepwise: true}
  Table 4:
    title: Productivity, by other measures
    common: *quality
    columns:
      - {outcome: log_average_quality, label: Average patent}
      - {outcome: log_best_quality, label: Best patent}
      - {outcome: log_renewed_thrice, label: Renewed thrice}
      - {outcome: log_top_10, label: Top 10%}
  Table 5:
    title: Becoming an inventor, by a surname's growth from 1930 to 2000
    common: *entry
    columns: *since_1930
  Table 6:
    title: Productivity, by a surname's growth from 1930 to 2000
    common: *quality
    columns: *since_1930
  Table A1:
    title: Productivity, by yet other measures
    common: *quality
    columns:
      - {outcome: log_renewed_once, label: Renewed once}
      - {outcome: log_renewed_twice, label: Renewed twice}
      - {outcome: log_top_5, label: Top 5%}
      - {outcome: log_top_20, label: Top 20%}
  Table A2:
    title: Becoming an inventor, by a surname's growth from 1880 to 1930
    common: *entry
    columns: *since_1880
  Table A3:
    title: Productivity, by a surname's growth from 1880 to 1930
    common: *quality
    columns: *since_1880
  Table A4:
    title: Becoming an inventor, men only
    common: {outcome: representation_male, regressors: [income_male, education_male]}
    stepwise: true
  Table A5:
    title: Productivity, men only
    common: {outcome: log_quality_male, regressors: [log_income_male, log_education_male]}
    stepwise: true
  Table A6:
    title: Becoming an inventor, women only
    common: {outcome: representation_female, regressors: [income_female, education_female]}
    stepwise: true
  Table A7:
    title: Productivity, women only
    common: {outcome: log_quality_female, regressors: [log_income_female, log_education_female]}
    stepwise: true
  Table A8:
    title: Becoming an inventor, with more of the family's background
    common: *entry
    columns: *backgrounds
  Table A9:
    title: Productivity, with more of the family's background
    common: *quality
    columns: *backgrounds
  Table A10:
    title: Becoming an inventor, among surnames that have one
    common: {<<: *entry, sample: log_quality IS NOT NULL}
    stepwise: true
  Table A11:
    title: Both margins, with more weight on rare surnames
    columns:
      - {<<: *entry, weights: null, label: "Entry, unweighted"}
      - {<<: *quality, weights: null, label: "Quality, unweighted"}
      - {<<: *entry, sample: NOT frequent, label: "Entry, rarer half"}
      - {<<: *quality, sample: NOT frequent, label: "Quality, rarer half"}
      - {<<: *entry, weights: precision, label: "Entry, by 1/s.d."}
      - {<<: *quality, weights: precision, label: "Quality, by 1/s.d."}
  Table A12:
    title: Becoming an inventor, in the early period
    common: {<<: *entry, outcome: representation_early}
    stepwise: true
  Table A13:
    title: Productivity, in the early period
    common: {<<: *quality, outcome: log_quality_early}
    stepwise: true
  Table A14:
    title: Becoming an inventor, within ethnicities
    common: {<<: *entry, effects: [race, ethnicity]}
    stepwise: true
  Table A15:
    title: Productivity, within ethnicities
    common: {<<: *quality, effects: [race, ethnicity]}
    stepwise: true
  Table A16:
    title: Becoming an inventor, within ethnicities and among surnames that have none
    common: {<<: *entry, effects: [race, ethnicity_or_none]}
    stepwise: true
  Table A17:
    title: Productivity, within ethnicities and among surnames that have none
    common: {<<: *quality, effects: [race, ethnicity_or_none]}
    stepwise: true

# Not in the paper: whether its two facts survive three doubts.
checks:
  race_shares:
    title: Both margins, with each race's share of a surname held fixed
    columns:
      - {<<: *entry, label: Entry}
      - {<<: *entry, controls: &shares [percent_black, percent_asian, percent_hispanic, percent_native], label: "Entry, with shares"}
      - {<<: *quality, label: Quality}
      - {<<: *quality, controls: *shares, label: "Quality, with shares"}
  missing_code:
    title: Both margins, when occupation 979 is kept with its missing code as a score
    columns:
      - {<<: *entry, label: Entry}
      - {<<: *entry, regressors: [income_with_code, education_with_code], label: "Entry, code kept"}
      - {<<: *quality, label: Quality}
      - {<<: *quality, regressors: [log_income_with_code, log_education_with_code], label: "Quality, code kept"}
  surname_size:
    title: Both margins, among surnames of like size
    columns:
      - {<<: *entry, label: Entry}
      - {<<: *entry, effects: [race, size_class], label: "Entry, like size"}
      - {<<: *quality, label: Quality}
      - {<<: *quality, effects: [race, size_class], label: "Quality, like size"}
