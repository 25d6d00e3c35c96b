models:
  - name: portfolio_risk
    description: >
      Each fund's risk beside its benchmark's, on the days of index_risk: after the day's trades and, at a month-end,
      after the rebalance. Spreads are averages of the bonds. The other figures count each side's cash. Private.
      Key: portfolio_id, level_date.
    columns:
      - name: portfolio_id
        data_type: varchar
        description: '{{ doc("portfolio_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: z_spread_bp
        data_type: double
        description: '{{ doc("z_spread_bp") }}'
      - name: benchmark_z_spread_bp
        data_type: double
        description: The benchmark's.
      - name: active_z_spread_bp
        data_type: double
        description: The fund's less the benchmark's.
      - name: oas_bp
        data_type: double
        description: '{{ doc("oas_bp") }}'
      - name: benchmark_oas_bp
        data_type: double
        description: The benchmark's.
      - name: active_oas_bp
        data_type: double
        description: The fund's less the benchmark's.
      - name: effective_duration
        data_type: double
        description: '{{ doc("effective_duration") }}'
      - name: benchmark_effective_duration
        data_type: double
        description: The benchmark's.
      - name: active_effective_duration
        data_type: double
        description: The fund's less the benchmark's.
      - name: effective_convexity
        data_type: double
        description: '{{ doc("effective_convexity") }}'
      - name: benchmark_effective_convexity
        data_type: double
        description: The benchmark's.
      - name: active_effective_convexity
        data_type: double
        description: The fund's less the benchmark's.
      - name: spread_duration
        data_type: double
        description: '{{ doc("spread_duration") }}'
      - name: benchmark_spread_duration
        data_type: double
        description: The benchmark's.
      - name: active_spread_duration
        data_type: double
        description: The fund's less the benchmark's.
      - name: key_rate_6m
        data_type: double
        description: '{{ doc("key_rate_6m") }}'
      - name: benchmark_key_rate_6m
        data_type: double
        description: The benchmark's.
      - name: active_key_rate_6m
        data_type: double
        description: The fund's less the benchmark's.
      - name: key_rate_2y
        data_type: double
        description: '{{ doc("key_rate_2y") }}'
      - name: benchmark_key_rate_2y
        data_type: double
        description: The benchmark's.
      - name: active_key_rate_2y
        data_type: double
        description: The fund's less the benchmark's.
      - name: key_rate_5y
        data_type: double
        description: '{{ doc("key_rate_5y") }}'
      - name: benchmark_key_rate_5y
        data_type: double
        description: The benchmark's.
      - name: active_key_rate_5y
        data_type: double
        description: The fund's less the benchmark's.
      - name: key_rate_10y
        data_type: double
        description: '{{ doc("key_rate_10y") }}'
      - name: benchmark_key_rate_10y
        data_type: double
        description: The benchmark's.
      - name: active_key_rate_10y
        data_type: double
        description: The fund's less the benchmark's.
      - name: key_rate_20y
        data_type: double
        description: '{{ doc("key_rate_20y") }}'
      - name: benchmark_key_rate_20y
        data_type: double
        description: The benchmark's.
      - name: active_key_rate_20y
        data_type: double
        description: The fund's less the benchmark's.
      - name: key_rate_30y
        data_type: double
        description: '{{ doc("key_rate_30y") }}'
      - name: benchmark_key_rate_30y
        data_type: double
        description: The benchmark's.
      - name: active_key_rate_30y
        data_type: double
        description: The fund's less the benchmark's.
      - name: dv01
        data_type: double
        description: What the fund loses if the par curve rises a basis point, in its currency.
      - name: benchmark_dv01
        data_type: double
        description: The benchmark's, if it had the fund's value.
      - name: active_dv01
        data_type: double
        description: The fund's less the benchmark's.
      - name: coverage
        data_type: double
        description: The share of the fund that has figures, as a fraction. The other bonds count as their average.
      - name: benchmark_coverage
        data_type: double
        description: The benchmark's.
      - name: active_coverage
        data_type: double
        description: The fund's less the benchmark's.
