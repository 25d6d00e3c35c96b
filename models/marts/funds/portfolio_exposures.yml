models:
  - name: portfolio_exposures
    description: >
      Each fund against its benchmark, both with their cash, on each day of a list or a trade, each month-end and the
      last day: after the day's trades and, at a month-end, after the rebalance.
      Private. Key: portfolio_id, level_date, dimension, group_id.
    columns:
      - name: portfolio_id
        data_type: varchar
        description: '{{ doc("portfolio_id") }}'
      - name: level_date
        data_type: date
        description: A calculation day.
      - name: dimension
        data_type: varchar
        description: '{{ doc("dimension") }}'
      - name: group_id
        data_type: varchar
        description: '{{ doc("group_id") }}'
      - name: group_name
        data_type: varchar
        description: '{{ doc("group_name") }}'
      - name: sort_order
        data_type: integer
        description: '{{ doc("sort_order") }}'
      - name: weight
        data_type: double
        description: The group's share of the fund, as a fraction.
      - name: benchmark_weight
        data_type: double
        description: The benchmark's.
      - name: active_weight
        data_type: double
        description: The fund's less the benchmark's.
      - name: duration_contribution
        data_type: double
        description: The group's part of the fund's modified duration, in years.
      - name: benchmark_duration_contribution
        data_type: double
        description: The benchmark's.
      - name: active_duration_contribution
        data_type: double
        description: The fund's less the benchmark's.
