models:
  - name: index_contributions
    description: >
      The weight, return and contribution of each issuer, parent, industry, GLIC, quality, maturity, country and currency
      in each bond index and month. Each dimension adds up to the index. Key: index_id, month_end, dimension,
      group_id.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: month_end
        data_type: date
        description: '{{ doc("contribution_month_end") }}'
      - name: dimension
        data_type: varchar
        description: '{{ doc("dimension") }}'
      - name: group_id
        data_type: varchar
        description: The entity, industry, rating letter, bucket, country or currency. NONE is no industry, and NR no rating.
      - name: group_name
        data_type: varchar
        description: A label for reports.
      - name: sort_order
        data_type: integer
        description: The natural order of qualities and maturities. Empty for the other dimensions.
      - name: level_date
        data_type: date
        description: '{{ doc("contribution_level_date") }}'
      - name: is_whole_month
        data_type: boolean
        description: '{{ doc("is_whole_month") }}'
      - name: bond_count
        data_type: integer
        description: The bonds in the group.
      - name: market_value
        data_type: double
        description: '{{ doc("opening_market_value") }}'
      - name: weight
        data_type: double
        description: '{{ doc("opening_weight") }}'
      - name: return_pct
        data_type: double
        description: The group's total return in the index's currency, in percent.
      - name: contribution_pct
        data_type: double
        description: '{{ doc("contribution_pct") }}'
      - name: price_contribution_pct
        data_type: double
        description: '{{ doc("price_part") }}'
      - name: coupon_contribution_pct
        data_type: double
        description: '{{ doc("coupon_part") }}'
      - name: principal_contribution_pct
        data_type: double
        description: '{{ doc("principal_part") }}'
      - name: reinvestment_contribution_pct
        data_type: double
        description: '{{ doc("reinvestment_part") }}'
      - name: currency_contribution_pct
        data_type: double
        description: '{{ doc("currency_part") }}'
      - name: inflation_contribution_pct
        data_type: double
        description: '{{ doc("inflation_part") }}'
