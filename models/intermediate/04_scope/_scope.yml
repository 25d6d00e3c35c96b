models:
  - name: int_index_rows
    description: "Every bond index as it was defined, built in, found in the input or custom. Key: index_id."

  - name: int_index_definitions
    description: "Each bond index with all that it inherits. Key: index_id."

  - name: int_profile_dates
    description: >
      The dates at which a profile is worked out, for every month-end and the latest month's previews. Key: as_of_date.

  - name: int_closed_market_prices
    description: "The last prices that a closed government market brings to a profile. Key: as_of_date, bond_id."

  - name: int_profile_prices
    description: "Each bond's latest price within a profile's price window. Key: as_of_date, bond_id."

  - name: int_month_closes
    description: >
      The day that values each universe's month, with the profiles before and after it. Key: universe, as_of_date.

  - name: int_profile_rules
    description: >
      The thresholds and allowed values in force for each rule set at each profile. Key: as_of_date, rule_set.

  - name: int_rule_sets
    description: "Each set of bond rules, with the clauses and allowed values that it inherits. Key: rule_set."

  - name: int_profiles
    description: "The rule set and markets behind each pool of bonds. Key: profile_id, universe."

  - name: int_profile_closes
    description: "The days that value each profile's months. Key: profile_id, as_of_date."

  - name: int_rate_gaps
    description: "The rates for want of which an optional family is skipped. Key: root_index_id, input, currency."

  - name: int_market_inputs
    description: "`lacks` names the wholly absent input tables that stop the market tests, or is null. One row."

  - name: int_index_inputs
    description: "The input that each index wholly lacks, if any. Key: index_id."

unit_tests:
  - name: a_profile_takes_the_latest_price_of_five_calculation_days
    description: Christmas is not a calculation day, so the five are 22 and 26 to 29 December.
    model: int_profile_prices
    given:
      - input: ref('rule_parameters')
      - input: ref('int_predecessors')
        rows: []
      - input: ref('int_closed_market_prices')
        rows: []
      - input: ref('int_quoted_months')
        rows: []
      - input: ref('int_profile_dates')
        rows: [{as_of_date: 2023-12-31, rebalance_date: 2023-12-31, price_date: 2023-12-29}]
      - input: ref('int_calendar')
        format: csv
        rows: |
          calendar_date,calculation_day_number
          2023-12-21,1
          2023-12-22,2
          2023-12-25,2
          2023-12-26,3
          2023-12-27,4
          2023-12-28,5
          2023-12-29,6
          2024-01-02,7
      - input: ref('int_quotes')
        rows:
          - {bond_id: fifth_day, price_date: 2023-12-22, clean_price: 95}
          - {bond_id: sixth_day, price_date: 2023-12-21, clean_price: 96}
          - {bond_id: next_month, price_date: 2024-01-02, clean_price: 97}
          - {bond_id: several, price_date: 2023-12-27, clean_price: 99}
          - {bond_id: several, price_date: 2023-12-29, clean_price: 98}
          - {bond_id: several, price_date: 2024-01-02, clean_price: 100}
    expect:
      rows:
        - {bond_id: fifth_day, quote_date: 2023-12-22, clean_price: 95}
        - {bond_id: several, quote_date: 2023-12-29, clean_price: 98}
