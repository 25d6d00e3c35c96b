models:
  - name: bond_index_ratios
    description: >
      Each inflation-linked bond's index ratio on each calendar day from the first price to the last, with the figures
      behind it. Key: bond_id, calendar_date.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: calendar_date
        data_type: date
        description: Any day. A price takes the ratio of its settlement date.
      - name: inflation_id
        data_type: varchar
        description: The price index.
      - name: first_month
        data_type: date
        description: The month whose level the day starts from.
      - name: first_level
        data_type: double
        description: That month's level.
      - name: second_month
        data_type: date
        description: The month after it, if the day lies between the two.
      - name: second_level
        data_type: double
        description: That month's level.
      - name: second_share
        data_type: double
        description: How far the day lies from the first level to the second, from 0 to 1.
      - name: reference_level
        data_type: double
        description: The day's level, rounded as its market rounds. Empty if the input lacks a month.
      - name: base_inflation
        data_type: double
        description: The reference level at which the ratio is 1.
      - name: index_ratio
        data_type: double
        description: The reference level over the base, rounded as its market rounds.
      - name: coupon_paid
        data_type: double
        description: The coupon due on the day, with its inflation, per 100 par.
      - name: redemption_ratio
        data_type: double
        description: At maturity, what the principal is multiplied by, after any floor.
      - name: input_rows
        data_type: varchar
        description: The input files and rows of the levels.
      - name: base_row
        data_type: varchar
        description: The input file and row of the base. Empty if it is the reference level of the accrual start.
