models:
  - name: index_levels
    description: >
      The level and return of every index on every day, unrounded. A bond index's five parts add up to its return.
      Key: index_id, level_date.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: level
        data_type: double
        description: The total return level. It starts at 100.
      - name: daily_return_pct
        data_type: double
        description: The change in level since the index's last day, in percent. Empty on its first day.
      - name: mtd_return_pct
        data_type: double
        description: The change in level since the end of last month, in percent.
      - name: daily_price_return_pct
        data_type: double
        description: 'For the day. {{ doc("price_part") }}'
      - name: daily_coupon_return_pct
        data_type: double
        description: 'For the day. {{ doc("coupon_part") }}'
      - name: daily_principal_return_pct
        data_type: double
        description: 'For the day. {{ doc("principal_part") }}'
      - name: daily_reinvestment_return_pct
        data_type: double
        description: 'For the day. {{ doc("reinvestment_part") }}'
      - name: daily_currency_return_pct
        data_type: double
        description: 'For the day. {{ doc("currency_part") }}'
      - name: mtd_price_return_pct
        data_type: double
        description: 'Month to date. {{ doc("price_part") }}'
      - name: mtd_coupon_return_pct
        data_type: double
        description: 'Month to date. {{ doc("coupon_part") }}'
      - name: mtd_principal_return_pct
        data_type: double
        description: 'Month to date. {{ doc("principal_part") }}'
      - name: mtd_reinvestment_return_pct
        data_type: double
        description: 'Month to date. {{ doc("reinvestment_part") }}'
      - name: mtd_currency_return_pct
        data_type: double
        description: 'Month to date. {{ doc("currency_part") }}'
      - name: mtd_local_return_pct
        data_type: double
        description: 'Month to date. {{ doc("local_part") }}'
      - name: daily_inflation_return_pct
        data_type: double
        description: '{{ doc("inflation_part") }}'
      - name: mtd_inflation_return_pct
        data_type: double
        description: 'Month to date. {{ doc("inflation_part") }}'
