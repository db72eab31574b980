surnames:
  title: The surnames of the Census list that had a worker in the 1930 sample
  unit: surname
  time: null
  columns:
    surname: The surname, as the Census Bureau spells it
    population: Its bearers in the Census list
    percent_white: Percent of its bearers who are white; 0 where the Census Bureau suppresses it
    percent_black: Percent of its bearers who are Black; 0 where the Census Bureau suppresses it
    percent_asian: Percent of its bearers who are Asian or Pacific Islander; 0 where the Census Bureau suppresses it
    percent_native: Percent of its bearers who are Native American; 0 where the Census Bureau suppresses it
    percent_mixed: Percent of its bearers who are of two or more races; 0 where the Census Bureau suppresses it
    percent_hispanic: Percent of its bearers who are Hispanic; 0 where the Census Bureau suppresses it
    race: The race with the largest share
    share_2000: Its share of the people in the Census list
    income: Mean OCCSCORE of its workers in 1930, in hundreds of 1950 dollars
    education: Mean EDSCOR50 of its workers, the percent in their occupation with some college
    earnings: Mean ERSCOR50 of its workers
    household_size: Mean FAMSIZE of its workers
    literacy: Share of its workers who could read and write
    non_native: Share of its workers who, or one of whose parents, were born abroad
    income_male: As income, among men
    education_male: As education, among men
    income_female: As income, among women
    education_female: As education, among women
    workers_1930: Its people with an occupation and its scores in the 1930 sample
    precision: One over the geometric mean of the standard deviations of its workers' income and education
    share_1930: Its share of the people of 1930 with a legible surname
    share_1880: The same in 1880
    unclassified_1930: Its people in occupation 979, who are not among its workers
    inventors: Its inventors who always lived in the United States
    inventors_early: Those with a patent in the early period
    inventors_male: Those with a mostly male first name
    inventors_female: Those with a mostly female first name
    quality: Its inventors' mean total of citation-weighted patents
    average_quality: Their mean of citations per patent
    best_quality: Their mean of citations to their best patent
    top_5: Their mean number of patents among the 5% most cited of the grant year
    top_10: Their mean number of patents among the 10% most cited of the grant year
    top_20: Their mean number of patents among the 20% most cited of the grant year
    renewed_once: Their mean number of patents renewed at least once
    renewed_twice: Their mean number of patents renewed at least twice
    renewed_thrice: Their mean number of patents renewed at least thrice
    quality_early: As quality, in the early period
    quality_male: As quality, among men
    quality_female: As quality, among women
    ethnicity: Its commonest ethnicity in the source surname_ethnicity
    income_with_code: As income, counting people in occupation 979 at 0
    education_with_code: As education, counting people in occupation 979 at the missing code 999.9
    size_class: A class of workers_1930, with two classes to each doubling and one for all from 256 on
    representation: Its inventors per head, over that of all surnames in the panel
    representation_male: The same for male inventors
    representation_female: The same for female inventors
    representation_early: The same in the early period
    log_income: The log of one plus income
    log_income_male: The log of one plus income_male
    log_income_female: The log of one plus income_female
    log_education: The log of one plus education
    log_education_male: The log of one plus education_male
    log_education_female: The log of one plus education_female
    log_income_with_code: The log of one plus income_with_code
    log_education_with_code: The log of one plus education_with_code
    log_quality: The log of one plus quality
    log_average_quality: The log of one plus average_quality
    log_best_quality: The log of one plus best_quality
    log_top_5: The log of one plus top_5
    log_top_10: The log of one plus top_10
    log_top_20: The log of one plus top_20
    log_renewed_once: The log of one plus renewed_once
    log_renewed_twice: The log of one plus renewed_twice
    log_renewed_thrice: The log of one plus renewed_thrice
    log_quality_male: The log of one plus quality_male
    log_quality_female: The log of one plus quality_female
    log_quality_early: The log of one plus quality_early
    growth_since_1930: share_2000 over share_1930
    growth_since_1880: share_1930 over share_1880
    frequent: It is among the commonest surnames, which together hold half of the people
    ethnicity_or_none: As ethnicity, with none for a surname that the source lacks
