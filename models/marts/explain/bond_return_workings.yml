models:
  - name: bond_return_workings
    description: >
      Every term of a bond's month-to-date return, on 100 of beginning par. Read it for one bond at a time. Key:
      bond_id, price_date.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: price_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: settlement_date
        data_type: date
        description: The day that the return runs to.
      - name: rebalance_date
        data_type: date
        description: The month-end that the return runs from.
      - name: currency
        data_type: varchar
        description: '{{ doc("bond_currency") }}'
      - name: beginning_price
        data_type: double
        description: The clean price at the rebalance.
      - name: beginning_accrued
        data_type: double
        description: Accrued interest at the rebalance. Negative when ex-dividend.
      - name: beginning_coupon_owed
        data_type: double
        description: An ex-dividend coupon that an index was owed at the rebalance, having held the bond the month before.
      - name: beginning_value
        data_type: double
        description: The sum of those three.
      - name: ending_price
        data_type: double
        description: The day's clean price.
      - name: ending_accrued
        data_type: double
        description: Accrued interest at settlement, per 100 of ending par.
      - name: ending_par
        data_type: double
        description: 100, less par redeemed or exchanged, plus par paid in kind.
      - name: par_redeemed
        data_type: double
        description: Par redeemed since the rebalance.
      - name: ending_coupon_owed
        data_type: double
        description: An ex-dividend coupon that is owed and not yet paid.
      - name: coupon_payments
        data_type: double
        description: Coupons paid in cash, and accrued interest paid on redeemed par or settled in an exchange.
      - name: principal_payments
        data_type: double
        description: Redeemed par at its redemption price.
      - name: ending_value
        data_type: double
        description: Ending price plus accrued on the ending par, plus the coupon owed, both payments and the exchanged value.
      - name: return_pct
        data_type: double
        description: Ending over beginning value, less one, in percent. It equals `bond_daily.mtd_return_pct`.
      - name: reinvestment
        data_type: double
        description: Interest on the payments at the one-month deposit rate, which the WGBI family adds. Empty for a corporate bond, or without rates.
      - name: reinvested_return_pct
        data_type: double
        description: The return with that interest, in percent.
      - name: beginning_spot
        data_type: double
        description: Units of the bond's currency per US dollar at the rebalance.
      - name: ending_spot
        data_type: double
        description: The same on the day.
      - name: usd_return_pct
        data_type: double
        description: The return in US dollars, unhedged and with any reinvestment, in percent.
      - name: ending_quote_date
        data_type: date
        description: The date of the ending price. Earlier than price_date if it was carried forward.
      - name: beginning_price_row
        data_type: varchar
        description: The input file and row of the beginning price.
      - name: ending_price_row
        data_type: varchar
        description: The input file and row of the ending price.
      - name: par_exchanged
        data_type: double
        description: Par exchanged for another bond since the rebalance.
      - name: new_bond_id
        data_type: varchar
        description: The bond or bonds that it became. Empty if there was no exchange.
      - name: exchanged_value
        data_type: double
        description: The value of those bonds with accrued interest. What they have paid since is among the payments.
      - name: beginning_ratio
        data_type: double
        description: The `price_ratio` at the rebalance. The beginning price, accrued and coupon owed are multiplied by it.
      - name: ending_ratio
        data_type: double
        description: The same for the ending price, accrued and coupon owed.
      - name: inflation_payments
        data_type: double
        description: What indexing has added to a linker's coupon and principal payments.
