models:
  - name: bond_contributions
    description: >
      What each bond added to each bond index's return in each month, and in the month to date. It is as large as
      index_constituents, so filter it. Key: index_id, month_end, bond_id.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: month_end
        data_type: date
        description: '{{ doc("contribution_month_end") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: level_date
        data_type: date
        description: '{{ doc("contribution_level_date") }}'
      - name: is_whole_month
        data_type: boolean
        description: '{{ doc("is_whole_month") }}'
      - name: issuer_id
        data_type: varchar
        description: The issuing entity.
      - name: equity_parent_id
        data_type: varchar
        description: The equity member that controls the issuer. Empty for a government bond.
      - name: icb_industry
        data_type: varchar
        description: '{{ doc("holding_icb_industry") }}'
      - name: index_quality
        data_type: varchar
        description: The rating at the fixing, such as BBB-.
      - name: quality
        data_type: varchar
        description: That rating's letter, such as BBB.
      - name: maturity_bucket
        data_type: varchar
        description: "The life in years at the start of the month: 0-1, 1-3, 3-5, 5-7, 7-10 or 10+."
      - name: country
        data_type: varchar
        description: The country of risk.
      - name: currency
        data_type: varchar
        description: '{{ doc("bond_currency") }}'
      - name: market_value
        data_type: double
        description: '{{ doc("opening_market_value") }}'
      - name: weight
        data_type: double
        description: '{{ doc("opening_weight") }}'
      - name: return_pct
        data_type: double
        description: The bond's total return in the index's currency, with any reinvestment and hedge, in percent.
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
      - name: glic
        data_type: varchar
        description: The GLIC code.
      - name: universe
        data_type: varchar
        description: corporate or government.
      - name: inflation_contribution_pct
        data_type: double
        description: '{{ doc("inflation_part") }}'
