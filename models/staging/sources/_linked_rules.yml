version: 2

# The user's rows for the conventions of linkers and floaters, as in _rules.yml.
sources:
  - name: input
    schema: groundrules_input
    tables:
      - name: rules_inflation_conventions
        description: How a market indexes its linkers.
        config:
          meta: {key: [country, currency, lag_months, issued_from]}
        columns:
          - name: country
            data_type: varchar
            description: ISO 3166 alpha-2.
            config: {meta: {required: true, form: country}}
          - name: currency
            data_type: varchar
            description: ISO 4217.
            config: {meta: {required: true, form: currency}}
          - name: lag_months
            data_type: integer
            description: The months from a figure to the day that takes it.
            config: {meta: {required: true, at_least: 2, at_most: 12}}
          - name: issued_from
            data_type: date
            description: The row holds for bonds first issued from this day.
            config: {meta: {default: "date '1900-01-01'", form: rule_date}}
          - name: index_contains
            data_type: varchar
            description: The row holds only for an inflation_id with this text in it.
            config: {meta: {form: upper}}
          - name: method
            data_type: varchar
            description: >
              `daily` interpolates between months, and `daily_30` does so on months of 30 days. `monthly` takes one
              figure for a whole month, and its bonds are quoted with their inflation.
            config: {meta: {required: true, form: lower, codes: [daily, daily_30, monthly]}}
          - name: start_day
            data_type: integer
            description: The day of the month that takes a month's figure whole.
            config: {meta: {default: 1, at_least: 1, at_most: 28}}
          - name: reference_places
            data_type: integer
            description: "The decimal places of the reference level. Empty: not rounded."
            config: {meta: {at_least: 0, at_most: 9}}
          - name: ratio_places
            data_type: integer
            description: "The decimal places of the index ratio. Empty: not rounded."
            config: {meta: {at_least: 2, at_most: 9}}
          - name: coupon_places
            data_type: integer
            description: "The decimal places of a payment on 100 par. Empty: not rounded."
            config: {meta: {at_least: 2, at_most: 9}}
          - name: rounds_coupon_down
            data_type: boolean
            description: Whether a payment rounds down, and not to the nearest.
            config: {meta: {default: 'false'}}
          - name: has_deflation_floor
            data_type: boolean
            description: Whether at least par is repaid at maturity.
            config: {meta: {default: 'false'}}
          - name: compounds_last_period
            data_type: boolean
            description: Whether the real yield compounds in the last period too.
            config: {meta: {default: 'false'}}
          - name: assumed_inflation_pct
            data_type: double
            description: The inflation a year that the real yield of a `monthly` bond assumes.
            config: {meta: {default: 3, form: percent, at_least: 0}}
          - &is_confirmed
            name: is_confirmed
            data_type: boolean
            description: Whether a source confirms the row.
          - &source
            name: source
            data_type: varchar
            description: Where the row comes from.

      - name: rules_floater_conventions
        description: How a coupon follows a rate.
        config:
          meta: {key: [rate_id]}
        columns:
          - name: rate_id
            data_type: varchar
            description: As `bonds` names it.
            config: {meta: {required: true, form: rate_id}}
          - name: fixings_id
            data_type: varchar
            description: "The rate of `cash_rates` that it reads. Empty: rate_id."
            config: {meta: {form: rate_id}}
          - name: method
            data_type: varchar
            description: >
              `daily` earns the latest earlier fixing on each calendar day, as simple interest. `compounded` compounds
              each business day's. `in_advance` takes one fixing for a period.
            config: {meta: {required: true, form: lower, codes: [daily, compounded, in_advance]}}
          - name: calendar
            data_type: varchar
            description: The market of `market_holidays` on whose business days the rate is fixed.
            config: {meta: {required: true, form: upper}}
          - name: is_open_on_good_friday
            data_type: boolean
            description: "Empty: as that market."
          - name: lookback_days
            data_type: integer
            description: The business days by which fixings come before the days that earn them.
            config: {meta: {default: 0, at_least: 0, at_most: 15}}
          - name: is_shifted
            data_type: boolean
            description: Whether a compounded fixing is weighted by its own days, and not by those that earn it.
            config: {meta: {default: 'false'}}
          - name: lockout_days
            data_type: integer
            description: The business days before an issue, reopening or coupon from which a `daily` rate stands still.
            config: {meta: {default: 0, at_least: 0, at_most: 15}}
          - name: max_age_days
            data_type: integer
            description: The most calendar days for which a `daily` rate uses one fixing.
            config: {meta: {default: 5, at_least: 1, at_most: 366}}
          - name: reset_days
            data_type: integer
            description: The usual days between two fixings, unless the rate is fixed in advance.
            config: {meta: {default: 1, at_least: 1, at_most: 366}}
          - name: day_count
            data_type: varchar
            description: That of the rate, and of a bond that gives none.
            config: {meta: {required: true, form: day_count, codes: [ACT/360, ACT/365]}}
          - name: rate_places
            data_type: integer
            description: "The decimal places of a compounded rate in percent. Empty: nine."
            config: {meta: {at_least: 0, at_most: 9}}
          - name: floor_pct
            data_type: double
            description: "The least coupon of a bond that gives none. Empty: no floor."
            config: {meta: {form: percent}}
          - name: coupon_frequency
            data_type: integer
            description: Coupons a year of a bond that gives none, and of a fixed-to-float bond once it floats.
            config: {meta: {required: true, form: frequency, codes: [1, 2, 4, 12]}}
          - *is_confirmed
          - *source
