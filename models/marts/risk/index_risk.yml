models:
  - name: index_risk
    description: >
      The figures of `bond_risk` for each bond index and blend, weighted by the market value of the bonds that have them.
      Key: index_id, level_date.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: z_spread_bp
        data_type: double
        description: '{{ doc("z_spread_bp") }}'
      - name: oas_bp
        data_type: double
        description: '{{ doc("oas_bp") }}'
      - name: effective_duration
        data_type: double
        description: '{{ doc("effective_duration") }}'
      - name: effective_convexity
        data_type: double
        description: '{{ doc("effective_convexity") }}'
      - name: spread_duration
        data_type: double
        description: '{{ doc("spread_duration") }}'
      - name: key_rate_6m
        data_type: double
        description: '{{ doc("key_rate_6m") }}'
      - name: key_rate_2y
        data_type: double
        description: '{{ doc("key_rate_2y") }}'
      - name: key_rate_5y
        data_type: double
        description: '{{ doc("key_rate_5y") }}'
      - name: key_rate_10y
        data_type: double
        description: '{{ doc("key_rate_10y") }}'
      - name: key_rate_20y
        data_type: double
        description: '{{ doc("key_rate_20y") }}'
      - name: key_rate_30y
        data_type: double
        description: '{{ doc("key_rate_30y") }}'
      - name: coverage
        data_type: double
        description: The share of the index's market value that has figures, as a fraction.
      - name: breakeven_inflation_pct
        data_type: double
        description: The average breakeven inflation of the linkers, weighted by market value.
