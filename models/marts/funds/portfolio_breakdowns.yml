models:
  - name: portfolio_breakdowns
    description: >
      Each fund on any day, by group, as index_breakdowns has an index. Private. Key: portfolio_id, level_date,
      dimension, group_id.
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
      - name: bond_count
        data_type: integer
        description: The bonds in the group.
      - name: market_value
        data_type: double
        description: Their market value, with any cash. Cash is the group CASH, or goes by its currency.
      - name: weight
        data_type: double
        description: Their share of the whole, as a fraction.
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
      - name: duration_contribution
        data_type: double
        description: The group's part of the whole's modified duration, in years.
      - name: real_yield_pct
        data_type: double
        description: '{{ doc("group_real_yield_pct") }}'
      - name: discount_margin_bp
        data_type: double
        description: '{{ doc("group_discount_margin_bp") }}'
