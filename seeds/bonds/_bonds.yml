seeds:
  - name: market_conventions
    description: >
      How each market pays and accrues. A row with a country is that government's local-currency market; the rows
      without one serve every other bond. `is_confirmed` is false where we could not confirm the row in a source.
      `ex_dividend_days` are business days of `ex_dividend_calendar`, or calendar days without one. A coupon date that
      is no business day of `payment_calendar` moves to the business day before. A bond with a term of
      `long_term_years` or more pays `long_coupon_frequency` coupons a year.
    config:
      column_types:
        country: varchar
        coupon_frequency: integer
        period_days: integer
        ex_dividend_days: integer
        end_of_month: boolean
        long_term_years: integer
        long_coupon_frequency: integer
        is_confirmed: boolean
  - name: min_issue_sizes
    description: >
      WGBI profile Figure 2: the eligible currencies, each with its minimum issue size by original term. The profile
      gives no figures; `is_confirmed` is false where we could not confirm ours in a source.
    config:
      column_types:
        {min_term_years: integer, effective_date: date, min_amount: double, is_confirmed: boolean, rule_set: varchar}
  - name: deposit_conventions
    description: The one-month deposit rate that each currency's cash earns, and its day count basis.
    config:
      column_types: {days_a_year: integer, is_confirmed: boolean}
  - name: yield_conventions
    description: >
      How each government market quotes the yield of its bills, zeros and coupon bonds, where that differs from our
      `yield_pct`. The methods are in macros/bonds/local_yield.sql.
    config:
      column_types: {country: varchar, days_a_year: integer, is_confirmed: boolean}
