seeds:
  - name: inflation_conventions
    description: >
      How each market indexes its linkers. A bond takes the latest row that it was issued under, of those with its lag.
      A market with no row is not calculated. The columns are described in models/staging/sources/_linked_rules.yml.
    config:
      column_types:
        lag_months: integer
        issued_from: date
        index_contains: varchar
        start_day: integer
        reference_places: integer
        ratio_places: integer
        coupon_places: integer
        rounds_coupon_down: boolean
        has_deflation_floor: boolean
        compounds_last_period: boolean
        assumed_inflation_pct: double
        is_confirmed: boolean
  - name: floater_conventions
    description: >
      How a coupon follows each rate. A rate with no row is not calculated. The columns are described in
      models/staging/sources/_linked_rules.yml.
    config:
      column_types:
        fixings_id: varchar
        is_open_on_good_friday: boolean
        lookback_days: integer
        is_shifted: boolean
        lockout_days: integer
        max_age_days: integer
        reset_days: integer
        rate_places: integer
        floor_pct: double
        coupon_frequency: integer
        is_confirmed: boolean
