models:
  - name: index_scenarios
    description: >
      What each bond index and blend would return if par yields and spreads moved at once, on its latest day.
      Key: index_id, scenario_id.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: scenario_id
        data_type: varchar
        description: A scenario of the seed scenarios, or of your rules/scenarios.
      - name: level_date
        data_type: date
        description: The index's latest day.
      - name: return_pct
        data_type: double
        description: The change in the covered bonds' value, in percent, at unchanged exchange rates, spread over a blend's own cash too. Empty when no bond is covered.
      - name: coverage
        data_type: double
        description: The share of the market value that was repriced, as a fraction.
