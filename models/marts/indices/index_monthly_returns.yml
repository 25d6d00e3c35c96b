models:
  - name: index_monthly_returns
    description: >
      The return of every index for every whole month. Key: index_id, month_end.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: month_end
        data_type: date
        description: The last calendar day of the month.
      - name: return_pct
        data_type: double
        description: The month's total return, in percent.
      - name: bond_count
        data_type: integer
        description: The bonds that earned it. Empty for a composite.
      - name: price_return_pct
        data_type: double
        description: '{{ doc("price_part") }}'
      - name: coupon_return_pct
        data_type: double
        description: '{{ doc("coupon_part") }}'
      - name: principal_return_pct
        data_type: double
        description: '{{ doc("principal_part") }}'
      - name: reinvestment_return_pct
        data_type: double
        description: '{{ doc("reinvestment_part") }}'
      - name: currency_return_pct
        data_type: double
        description: '{{ doc("currency_part") }}'
      - name: local_return_pct
        data_type: double
        description: '{{ doc("local_part") }}'
      - name: level
        data_type: double
        description: The level at the end of the month.
      - name: inflation_return_pct
        data_type: double
        description: '{{ doc("inflation_part") }}'
