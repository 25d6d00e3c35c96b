models:
  - name: int_daily_prices
    description: "One price for each bond-day, tied to its segment. Key: segment_id, price_date."

  - name: int_bond_returns
    description: >
      Each bond-day's price, coupon and principal gain on 100 of beginning par. Key: segment_id, price_date.

  - name: int_linked_yields
    description: >
      The analytics of floaters, and of linkers that are quoted with their inflation, in the due months. Key:
      segment_id, price_date.

  - name: int_call_yields
    description: >
      The lowest yield to a future call, for each bond-day on which a call could be worst. Key: segment_id, price_date.

  - name: int_bond_analytics
    description: "Each bond-day's return, yields, durations and convexity. Key: segment_id, price_date."

  - name: int_bond_index_levels
    description: "Each bond index's level, and its daily and month-to-date returns. Key: index_id, level_date."

  - name: int_position_hedges
    description: "The value that each hedged position leaves exposed, by day. Key: segment_id, basket_id, price_date."

  - name: int_basket_analytics
    description: "Each basket's sums for the index averages, by day. Key: rebalance_date, basket_id, price_date."

  - name: int_index_days
    description: >
      Each bond index's month-to-date return on every one of its days, zero while it is empty. Key: index_id,
      level_date.

  - name: int_index_returns
    description: "Each index's month-to-date return in five parts. Key: index_id, level_date."

  - name: int_position_interest
    description: "The interest that each position's cash has earned, by day. Key: segment_id, basket_id, price_date."

  - name: int_index_analytics
    description: "Each bond index's totals and averages, by day. Key: index_id, level_date."

  - name: int_constituent_sets
    description: "A checksum of each index's constituents. Key: index_id, rebalance_date."

  - name: int_bond_differences
    description: "Published figures that the engine does not give. Key: restatement_id, index_id, level_date, part."

  - name: int_standing_index_days
    description: "Month-to-date returns, with the published ones that stand. Key: index_id, level_date."

unit_tests:
  - name: the_three_gains_add_up_to_figure_1
    description: >
      Each bond begins at 96 plus 1 accrued, and ends at 98 plus 2 accrued. The comments give Figure 1's ending
      value less that beginning value of 97, which is the sum of the row.
    model: int_bond_returns
    given:
      - input: ref('int_daily_prices')
        rows:
          - &price {segment_id: 1, days_accrued: 64, clean_price: 98, floating_accrued: 0}
          - {<<: *price, segment_id: 2}
          - {<<: *price, segment_id: 3}
          - {<<: *price, segment_id: 4}
          - {<<: *price, segment_id: 5}
          - {<<: *price, segment_id: 6}
          - {<<: *price, segment_id: 7}
      - input: ref('int_segment_terms')
        rows:
          - &segment
            segment_id: 1
            priced_segment_id: 1
            par_paid_in_kind: 0
            accrued_at_start: 0
            accrued_per_day: 0.03125
            ex_dividend_coupon: 0
            opening_price: 96
            opening_accrued: 1
            opening_ratio: 1
            par_factor: 1
            par_redeemed: 0
            interest_paid: 0
            principal_paid: 0
          - {<<: *segment, segment_id: 2, priced_segment_id: 2, interest_paid: 3}
          - {<<: *segment, segment_id: 3, priced_segment_id: 3, par_factor: 0.75, par_redeemed: 0.25, principal_paid: 25, interest_paid: 0.5}
          - {<<: *segment, segment_id: 4, priced_segment_id: 4, par_factor: 0, par_redeemed: 1, principal_paid: 101, interest_paid: 1.5}
          - {<<: *segment, segment_id: 5, priced_segment_id: 5, par_factor: 1.125, par_paid_in_kind: 0.125}
          - {<<: *segment, segment_id: 6, priced_segment_id: 6, ex_dividend_coupon: 2.25}
          - {<<: *segment, segment_id: 7, priced_segment_id: 7, accrued_per_day: 0}
    expect:
      rows:
        - {segment_id: 1, accrued: 2, price_gain: 2, coupon_gain: 1, principal_gain: 0}  # 100 - 97
        - {segment_id: 2, accrued: 2, price_gain: 2, coupon_gain: 4, principal_gain: 0}  # coupon: 100 + 3 - 97
        - {segment_id: 3, accrued: 2, price_gain: 1.5, coupon_gain: 1, principal_gain: 1}  # sink: 75 + 25.5 - 97
        - {segment_id: 4, accrued: 2, price_gain: 0, coupon_gain: 0.5, principal_gain: 5}  # call: 102.5 - 97
        - {segment_id: 5, accrued: 2, price_gain: 2.25, coupon_gain: 13.25, principal_gain: 0}  # in kind: 112.5 - 97
        - {segment_id: 6, accrued: -0.25, price_gain: 2, coupon_gain: 1, principal_gain: 0}  # owed: 97.75 + 2.25 - 97
        - {segment_id: 7, accrued: 0, price_gain: 2, coupon_gain: -1, principal_gain: 0}  # default: 98 - 97

  - name: levels_chain_by_month_and_daily_returns_come_from_levels
    model: int_bond_index_levels
    given:
      - input: ref('int_index_definitions')
        rows: [{index_id: X, base_level: 100}]
      - input: ref('int_standing_index_days')
        format: sql
        rows: |
          select
              'X' as index_id,
              level_date::date as level_date,
              settlement_date::date as settlement_date,
              last_day(level_date::date) as month_end,
              price::double as mtd_price_return_pct,
              other::double as mtd_coupon_return_pct,
              other::double as mtd_principal_return_pct,
              other::double as mtd_reinvestment_return_pct,
              other::double as mtd_currency_return_pct,
              0::double as mtd_inflation_return_pct
          from (values
              ('2024-05-31', '2024-05-31', 0, 0),
              ('2024-06-03', '2024-06-03', -50, 0),
              ('2024-06-28', '2024-06-30', 21, 1),
              ('2024-07-01', '2024-07-01', 100, 0),
              ('2024-07-31', '2024-07-31', 50, 0),
              ('2024-08-01', '2024-08-01', 0, 0)
          ) as days (level_date, settlement_date, price, other)
    expect:
      rows:
        - {level_date: 2024-05-31, level: 100, daily_return_pct: null}
        - {level_date: 2024-06-03, level: 50, daily_return_pct: -50}
        - {level_date: 2024-06-28, level: 125, daily_return_pct: 150}
        - {level_date: 2024-07-01, level: 250, daily_return_pct: 100}
        - {level_date: 2024-07-31, level: 187.5, daily_return_pct: -25}
        - {level_date: 2024-08-01, level: 187.5, daily_return_pct: 0}
