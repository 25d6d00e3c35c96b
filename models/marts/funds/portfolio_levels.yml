models:
  - name: portfolio_levels
    description: >
      Each fund on every calculation day, after that day's trades. Private. Key: portfolio_id, level_date.
    columns:
      - name: portfolio_id
        data_type: varchar
        description: '{{ doc("portfolio_id") }}'
      - name: level_date
        data_type: date
        description: A calculation day.
      - name: level
        data_type: double
        description: The fund's returns, chained from 100. Empty after a time in which nothing could be valued.
      - name: benchmark_level
        data_type: double
        description: The benchmark, from 100 on the fund's first day.
      - name: holding_date
        data_type: date
        description: The date of the holdings in force.
      - name: market_value
        data_type: double
        description: The bonds that could be valued and the cash, in the fund's currency.
      - name: modified_duration
        data_type: double
        description: Weighted by market value. Cash counts as 0.
      - name: benchmark_duration
        data_type: double
        description: The benchmark's, with the month's cash, or after the rebalance at a month-end.
      - name: covered_share
        data_type: double
        description: The share of the fund's par and cash that could be valued, as a fraction.
