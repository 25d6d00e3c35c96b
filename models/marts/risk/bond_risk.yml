models:
  - name: bond_risk
    description: >
      Spreads and risk from our own model, for each row of `bond_daily` that is at a rebalance or in the latest month
      and whose currency has a curve. Figures are empty for a bond in default or repaid, and where a spread has no
      solution. Key: bond_id, price_date.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: price_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: settlement_date
        data_type: date
        description: The same day, or the last calendar day for a month's last calculation day.
      - name: curve_date
        data_type: date
        description: The date of the curve that was used, the latest on or before the day.
      - name: is_callable
        data_type: boolean
        description: Whether a call lies ahead, so that the bond was valued on the tree.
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
      - name: breakeven_inflation_pct
        data_type: double
        description: How far a linker's real yield is under the nominal curve, semi-annual. A linker has no spreads.
