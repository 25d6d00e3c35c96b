models:
  - name: bond_floating_interest
    description: >
      Each floater's interest on each calendar day from the first price to the last, with the fixings behind it.
      Key: bond_id, calendar_date.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: calendar_date
        data_type: date
        description: Any day. A price takes the interest of its settlement date.
      - name: rate_id
        data_type: varchar
        description: The bond's row of the seed `floater_conventions`.
      - name: fixings_id
        data_type: varchar
        description: The rate of `cash_rates` that it reads.
      - name: method
        data_type: varchar
        description: "`daily`, `compounded` or `in_advance`."
      - name: margin_pct
        data_type: double
        description: What the coupon adds to the rate.
      - name: floor_pct
        data_type: double
        description: The least that the rate and margin pay together.
      - name: cap_pct
        data_type: double
        description: The most that they pay together.
      - name: period_start
        data_type: date
        description: The first day of the coupon period.
      - name: first_rate_date
        data_type: date
        description: The date of the first fixing in the accrued interest.
      - name: last_rate_date
        data_type: date
        description: The date of the last.
      - name: period_pct
        data_type: double
        description: The period's rate so far, before the margin. Empty for the method `daily`.
      - name: accrued
        data_type: double
        description: Accrued interest per 100 par. Empty if the input lacks a fixing.
      - name: coupon_paid
        data_type: double
        description: The coupon due on the day, per 100 par.
      - name: fixing_date
        data_type: date
        description: The date of the latest fixing that the day knows.
      - name: fixing_pct
        data_type: double
        description: That fixing. The discount margin takes it for later coupons.
      - name: is_locked
        data_type: boolean
        description: Whether a lock-out holds the rate at an earlier day's.
      - name: fixing_row
        data_type: varchar
        description: The input file and row of that fixing.
