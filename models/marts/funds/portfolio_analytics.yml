models:
  - name: portfolio_analytics
    description: >
      Each fund's size, yield, duration and spread on any day, over the bonds that could be valued. Private.
      Key: portfolio_id, level_date.
    columns:
      - name: portfolio_id
        data_type: varchar
        description: '{{ doc("portfolio_id") }}'
      - name: level_date
        data_type: date
        description: A calculation day.
      - name: bond_count
        data_type: integer
        description: The bonds that could be valued.
      - name: market_value
        data_type: double
        description: Their market value, and the cash.
      - name: yield_pct
        data_type: double
        description: Semi-annual, in percent. Averages are weighted by market value, over the bonds that have the figure.
      - name: yield_to_worst_pct
        data_type: double
        description: Semi-annual, in percent. Both yields have the floor and the cap of index_analytics.
      - name: modified_duration
        data_type: double
        description: In years. Cash counts as 0.
      - name: oas_bp
        data_type: double
        description: Option-adjusted spread. Empty on a day that bond_risk lacks.
      - name: z_spread_bp
        data_type: double
        description: Z-spread. Empty on a day that bond_risk lacks.
      - name: real_yield_pct
        data_type: double
        description: '{{ doc("group_real_yield_pct") }}'
      - name: discount_margin_bp
        data_type: double
        description: '{{ doc("group_discount_margin_bp") }}'
