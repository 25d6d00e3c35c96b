models:
  - name: index_holdings
    description: >
      Each bond index's and blend's bonds on any day, with drifted weights, terms, groups, price and analytics. Filter it by
      index and day. Key: index_id, level_date, bond_id.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: level_date
        data_type: date
        description: A calculation day.
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: name
        data_type: varchar
        description: The bond's name.
      - name: weight
        data_type: double
        description: The bond's share of the day's market value, as a fraction. Cash is left out.
      - name: market_value
        data_type: double
        description: Par at the day's price with accrued, in the index's currency (US dollars for LOCAL).
      - name: par
        data_type: double
        description: What is held after repayments and exchanges, in the bond's currency.
      - name: cash
        data_type: double
        description: The coupons and principal that the bond has paid since the rebalance, in the index's currency, before interest.
      - name: currency
        data_type: varchar
        description: The bond's currency.
      - name: fx_rate
        data_type: double
        description: Units of the index's currency for one of the bond's.
      - name: clean_price
        data_type: double
        description: Per 100 par.
      - name: accrued
        data_type: double
        description: Per 100 par. Negative when ex-dividend.
      - name: quote_date
        data_type: date
        description: "The day of the price: earlier than level_date if it was carried forward."
      - name: mtd_return_pct
        data_type: double
        description: The bond's month-to-date return in its own currency, in percent.
      - name: security_type
        data_type: varchar
        description: '{{ doc("holding_security_type") }}'
      - name: coupon_type
        data_type: varchar
        description: '{{ doc("holding_coupon_type") }}'
      - name: coupon_rate
        data_type: double
        description: '{{ doc("holding_coupon_rate") }}'
      - name: coupon_frequency
        data_type: integer
        description: '{{ doc("holding_coupon_frequency") }}'
      - name: day_count
        data_type: varchar
        description: '{{ doc("holding_day_count") }}'
      - name: issue_date
        data_type: date
        description: '{{ doc("holding_issue_date") }}'
      - name: maturity_date
        data_type: date
        description: '{{ doc("holding_maturity_date") }}'
      - name: issuer_id
        data_type: varchar
        description: '{{ doc("holding_issuer_id") }}'
      - name: issuer_name
        data_type: varchar
        description: '{{ doc("holding_issuer_name") }}'
      - name: equity_parent_id
        data_type: varchar
        description: '{{ doc("holding_equity_parent_id") }}'
      - name: icb_industry
        data_type: varchar
        description: '{{ doc("holding_icb_industry") }}'
      - name: country
        data_type: varchar
        description: '{{ doc("holding_country") }}'
      - name: index_quality
        data_type: varchar
        description: '{{ doc("holding_index_quality") }}'
      - name: quality
        data_type: varchar
        description: '{{ doc("holding_quality") }}'
      - name: maturity_bucket
        data_type: varchar
        description: '{{ doc("holding_maturity_bucket") }}'
      - name: yield_pct
        data_type: double
        description: '{{ doc("holding_yield_pct") }}'
      - name: yield_to_worst_pct
        data_type: double
        description: '{{ doc("holding_yield_to_worst_pct") }}'
      - name: workout_date
        data_type: date
        description: '{{ doc("holding_workout_date") }}'
      - name: modified_duration
        data_type: double
        description: '{{ doc("holding_modified_duration") }}'
      - name: duration_to_worst
        data_type: double
        description: '{{ doc("holding_duration_to_worst") }}'
      - name: convexity
        data_type: double
        description: '{{ doc("holding_convexity") }}'
      - name: average_life_years
        data_type: double
        description: '{{ doc("holding_average_life_years") }}'
      - name: z_spread_bp
        data_type: double
        description: '{{ doc("holding_z_spread_bp") }}'
      - name: oas_bp
        data_type: double
        description: '{{ doc("holding_oas_bp") }}'
      - name: effective_duration
        data_type: double
        description: '{{ doc("holding_effective_duration") }}'
      - name: spread_duration
        data_type: double
        description: '{{ doc("holding_spread_duration") }}'
      - name: size_index
        data_type: varchar
        description: R1000 or R2000.
      - name: glic
        data_type: varchar
        description: The GLIC code.
      - name: cobs
        data_type: varchar
        description: The COBS code.
      - name: rebalance_date
        data_type: date
        description: The rebalance that chose the bonds.
      - name: exchanged_from
        data_type: varchar
        description: The constituents that were exchanged into this bond in the month, separated by |.
      - name: universe
        data_type: varchar
        description: corporate or government.
      - name: real_yield_pct
        data_type: double
        description: '{{ doc("holding_real_yield_pct") }}'
      - name: discount_margin_bp
        data_type: double
        description: '{{ doc("holding_discount_margin_bp") }}'
      - name: price_ratio
        data_type: double
        description: '{{ doc("holding_price_ratio") }}'
