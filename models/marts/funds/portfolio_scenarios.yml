models:
  - name: portfolio_scenarios
    description: >
      What each scenario would do at once to an open fund and its benchmark, on the latest day. Both count their cash.
      Private. Key: portfolio_id, scenario_id.
    columns:
      - name: portfolio_id
        data_type: varchar
        description: '{{ doc("portfolio_id") }}'
      - name: scenario_id
        data_type: varchar
        description: A scenario of the rules.
      - name: level_date
        data_type: date
        description: The latest day.
      - name: return_pct
        data_type: double
        description: The change in the fund's value, in percent.
      - name: benchmark_return_pct
        data_type: double
        description: The benchmark's.
      - name: active_return_pct
        data_type: double
        description: The fund's less the benchmark's.
      - name: coverage
        data_type: double
        description: As in portfolio_risk.
