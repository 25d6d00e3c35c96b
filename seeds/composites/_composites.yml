seeds:
  - name: composite_definitions
    description: >
      The built-in composites, one row a component. What describes the whole composite stands on its first row.
      Weights are fractions, and add up to 1 with the cash weight. Cash with no rate earns nothing. `is_ours`
      marks a composite that FTSE Russell does not publish; `is_confirmed` is false where the rulebook names
      the index but not all of its terms. Index-Level Composite 1.7, 4 and 5.
    config:
      column_types:
        weight: double
        cash_weight: double
        spread_bp: double
        spread_day_count: varchar
        is_ours: boolean
        is_confirmed: boolean
  - name: cash_rate_conventions
    description: >
      The rates that a composite's cash may earn. A day's interest uses the rate of `lag_days` calculation days
      before, over a year of `day_count` days. Index-Level Composite 6.2.
    config:
      column_types: {lag_days: integer, day_count: integer, is_confirmed: boolean}
