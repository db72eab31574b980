inventor_years:
  title: >-
    The years in which an inventor patents. Years without a patent are absent, so a regression of
    patents on this panel conditions on its outcome
  unit: inventor
  time: year
  columns:
    inventor: &inventor A number for the inventor, in the order of inventor_id
    inventor_id: &inventor_id PatentsView's id of the inventor
    year: &year The filing year
    patents: &patents The inventor's patents filed in the year
    citations: &citations Citations that those patents have received; only with g_us_patent_citation
    employer: A number for the firm that owns most of the year's patents
    employer_id: PatentsView's assignee id of that firm
    previous_employer: The employer in the last year with a patent; missing in the first
    previous_employer_id: PatentsView's assignee id of that firm
    continues: The inventor has patented in an earlier year
    years_since_last: Years since the last year with a patent; 0 in the first
    moved: &moved The employer differs from that of the last year with a patent
    has_moved: &has_moved The inventor has moved in this year or an earlier one
    ever_moves: &ever_moves The inventor moves in some year, earlier or later
    first_year: &first_year The year of the inventor's first patent
    patents_before: &patents_before The inventor's patents in all earlier years
    patents_last_year: The inventor's patents in the calendar year before
    firm_patents: >-
      Mean patents for the employer of its other inventors who patent in the year; missing if there
      are none
    firm_citations: The same for citations; only with g_us_patent_citation

whole_careers:
  title: Every year from an inventor's first patent to their last, with zeros where there is none
  unit: inventor
  time: year
  columns:
    inventor: *inventor
    inventor_id: *inventor_id
    year: *year
    patents: *patents
    citations: *citations
    employer: A number for the employer in the latest year with a patent
    employer_id: PatentsView's assignee id of that firm
    moved: *moved
    has_moved: *has_moved
    ever_moves: *ever_moves
    first_move_year: The year of the inventor's first move; missing if there is none
    first_year: *first_year
    experience: Years since the inventor's first patent
    patents_before: *patents_before

move_events:
  title: >-
    Stacked events: each matched move, and each inventor with the same record who has not yet
    moved, over the years around it
  unit: event
  time: year
  columns:
    event: A number for the inventor and event_year together
    cell: >-
      A number for the events that share event_year, the year of the first patent, patents to date
      and patents in the year before
    inventor: *inventor
    inventor_id: *inventor_id
    event_year: The year of the move, or in which a placebo patents without moving
    years_since_last: Years from the last patent before event_year to event_year
    mover: The inventor moves in event_year; false for a placebo
    weight: 1 for a mover; a cell's placebos share the total weight of its movers
    year: *year
    lag: year less event_year
    after: lag is 0 or more
    patents: *patents
    citations: *citations
