models:
  - name: portfolio_attribution
    description: >
      Brinson-Fachler attribution. Each dimension adds up to the month's active return. The group CASH is the cash
      that a step begins with. Private. Key: portfolio_id, month_end, dimension, group_id.
    columns:
      - name: portfolio_id
        data_type: varchar
        description: '{{ doc("portfolio_id") }}'
      - name: month_end
        data_type: date
        description: The month's last calendar day. The latest month runs to date.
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
        description: The fund's weight at the start of the month, as a fraction.
      - name: benchmark_weight
        data_type: double
        description: The benchmark's.
      - name: allocation_pct
        data_type: double
        description: What holding more or less of the group added, in points of return.
      - name: selection_pct
        data_type: double
        description: What the choice of bonds inside it added, with interaction.
      - name: total_pct
        data_type: double
        description: Their sum.
