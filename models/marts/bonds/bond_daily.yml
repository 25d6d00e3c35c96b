models:
  - name: bond_daily
    description: >
      Every bond with fixed cash flows on each day it has a price, and every constituent to the end of its month.
      Analytics are empty for a bond in default or repaid, and where a yield does not converge. Key: bond_id,
      price_date.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: price_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: settlement_date
        data_type: date
        description: The same day, or the last calendar day for a month's last calculation day.
      - name: clean_price
        data_type: double
        description: The bid price per 100 par.
      - name: is_stale
        data_type: boolean
        description: Whether the price was carried forward from an earlier day.
      - name: quote_date
        data_type: date
        description: The date of the `prices` row that was used.
      - name: price_priority
        data_type: integer
        description: The priority of that row. Empty when it is carried from the month before.
      - name: accrued
        data_type: double
        description: Accrued interest per 100 par. Negative when ex-dividend.
      - name: mtd_return_pct
        data_type: double
        description: The total return since the last rebalance in percent, in local currency and not reinvested. Empty if there was no price then.
      - name: yield_pct
        data_type: double
        description: The yield to maturity (or float start, or an announced call) in percent, compounded at the coupon frequency and simple in the last period.
      - name: yield_to_worst_pct
        data_type: double
        description: The lowest of that yield and the yields to each call that notice allows.
      - name: macaulay_duration
        data_type: double
        description: Macaulay duration to maturity, in years.
      - name: modified_duration
        data_type: double
        description: Modified duration to maturity.
      - name: convexity
        data_type: double
        description: Convexity to maturity, in years squared.
      - name: dv01
        data_type: double
        description: The fall in price per 100 par if the yield rises one basis point.
      - name: average_life_years
        data_type: double
        description: The average time until par is repaid, or until float start or original maturity, in years of 365.25 days.
      - name: workout_date
        data_type: date
        description: The date that gives the yield to worst. Empty for a perpetual that is best left uncalled.
      - name: duration_to_worst
        data_type: double
        description: Modified duration to the workout date.
      - name: local_yield_pct
        data_type: double
        description: >
          The yield to maturity as the bond's market quotes it: simple in Japan, annual in Italy, ACT/360 in Mexico, the
          investment rate for US bills, and simple for UK and Australian bills. Otherwise `yield_pct`.
      - name: index_ratio
        data_type: double
        description: A linker's reference level on the settlement date, over its base.
      - name: real_yield_pct
        data_type: double
        description: A linker's real yield to maturity. Its durations are to this yield, and its `yield_pct` is empty.
      - name: discount_margin_bp
        data_type: double
        description: What a floater yields over its rate. Its `yield_pct` is the latest fixing plus this.
      - name: margin_duration
        data_type: double
        description: A floater's spread duration, which runs to maturity. Its `modified_duration` runs to the next reset.
      - name: price_ratio
        data_type: double
        description: >
          What turns `clean_price` and `accrued` into money: a linker's `index_ratio`. It is 1 for other bonds, and for
          a gilt with an eight-month lag, which is quoted with its inflation.
