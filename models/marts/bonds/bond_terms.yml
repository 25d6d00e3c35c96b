models:
  - name: bond_terms
    description: >
      Each bond as the calculation understood it, with market conventions filled in. Key: bond_id.
    columns:
      - name: bond_id
        data_type: varchar
        description: The id from the input.
      - name: name
        data_type: varchar
        description: A label for reports.
      - name: issuer_id
        data_type: varchar
        description: The issuing entity.
      - name: universe
        data_type: varchar
        description: corporate or government.
      - name: security_type
        data_type: varchar
        description: The kind of security, from the input.
      - name: currency
        data_type: varchar
        description: '{{ doc("bond_currency") }}'
      - name: country
        data_type: varchar
        description: The country of risk.
      - name: coupon_type
        data_type: varchar
        description: fixed, zero, step, fixed_to_float, pik or floating.
      - name: coupon_rate
        data_type: double
        description: The first coupon rate, in percent a year.
      - name: coupon_frequency
        data_type: integer
        description: Coupons a year. For a zero it is 2, the compounding of its yield.
      - name: day_count
        data_type: varchar
        description: The day count in use.
      - name: issue_date
        data_type: date
        description: The day of issue.
      - name: maturity_date
        data_type: date
        description: The final maturity. Empty for a perpetual.
      - name: glic
        data_type: varchar
        description: The GLIC sector code.
      - name: cobs
        data_type: varchar
        description: The COBS sector code.
      - name: source_file
        data_type: varchar
        description: The input file that holds the bond.
      - name: source_row
        data_type: bigint
        description: Its row in that file.
      - name: convention_row
        data_type: varchar
        description: The row of your `rules/market_conventions` that gave its conventions. Empty if a built-in row did.
      - name: issuer_name
        data_type: varchar
        description: The issuer's name in `entities`.
      - name: issuer_tickers
        data_type: varchar
        description: The issuer's tickers in `equity_members`, with spaces between.
      - name: has_call_schedule
        data_type: boolean
        description: Whether call_schedule has a row for the bond.
