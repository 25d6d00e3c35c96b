version: 2

sources:
  - name: input
    schema: groundrules_input
    tables:
      - name: bonds
        description: The terms of each bond.
        config:
          meta: {key: [bond_id]}
        columns:
          - name: bond_id
            data_type: varchar
            description: Any identifier, such as an ISIN or a CUSIP.
            config:
              meta:
                required: true
                aliases: [isin, cusip, sedol, figi, security_id, bond, identifier]
          - name: issuer_id
            data_type: varchar
            description: The issuing entity. It need not be in `entities`.
            config: {meta: {required: true, aliases: [issuer_lei, lei, entity_id, issuer]}}
          - name: name
            data_type: varchar
            description: A label for reports.
            config: {meta: {aliases: [bond_name, security_name, description]}}
          - name: security_type
            data_type: varchar
            description: The kind of security.
            config:
              meta:
                required: true
                form: lower
                codes: [corporate, government, bill, asset_backed, collateralised, convertible, inflation_linked, other]
                hint: Futures, forwards, swaps and options are not calculated.
          - name: currency
            data_type: varchar
            description: ISO 4217.
            config: {meta: {required: true, form: currency, aliases: [ccy, crncy, currency_code]}}
          - name: country
            data_type: varchar
            description: Country of risk, ISO 3166 alpha-2.
            config: {meta: {required: true, form: country, aliases: [country_of_risk, country_code]}}
          - name: coupon_type
            data_type: varchar
            description: How the bond pays interest.
            config:
              meta:
                required: true
                aliases: [cpn_typ]
                form: lower
                codes: [fixed, zero, step, fixed_to_float, pik, floating]
          - name: coupon_rate
            data_type: double
            description: Percent a year. A step bond's first rate.
            config: {meta: {form: percent, at_least: 0, aliases: [coupon, cpn, interest_rate]}}
          - name: coupon_frequency
            data_type: integer
            description: "Coupons a year (0 only for zeros and bills). Empty: the market's convention."
            config: {meta: {form: frequency, codes: [0, 1, 2, 4, 12], aliases: [frequency, cpn_freq]}}
          - name: day_count
            data_type: varchar
            description: "Empty: the market's convention."
            config:
              meta:
                form: day_count
                codes: [30/360, 30/360 BOND BASIS, 30E/360, ACT/ACT, ACT/365, ACT/360]
                aliases: [day_count_convention, day_cnt_des]
          - name: announce_date
            data_type: date
            description: When the issue became known.
            config: {meta: {default: issue_date, aliases: [announcement_date]}}
          - name: issue_date
            data_type: date
            description: First settlement.
            config: {meta: {required: true, aliases: [issue_dt, issued]}}
          - name: accrual_start_date
            data_type: date
            description: When interest starts to accrue.
            config: {meta: {default: issue_date, aliases: [dated_date, interest_accrual_date]}}
          - name: first_coupon_date
            data_type: date
            description: Needed when the first period is long or off the cycle.
            config: {meta: {aliases: [first_coupon, first_cpn_dt]}}
          - name: penultimate_coupon_date
            data_type: date
            description: The last coupon before maturity. Needed only when the last period is long or short.
          - name: maturity_date
            data_type: date
            description: "Empty: perpetual."
            config: {meta: {aliases: [maturity, redemption_date]}}
          - name: end_of_month
            data_type: boolean
            description: "Whether a bond that matures on a month's last day pays on last days. Empty: inferred."
            config: {meta: {aliases: [eom]}}
          - name: redemption_price
            data_type: double
            description: What is repaid at maturity, per 100 par.
            config: {meta: {form: price, above: 0, default: '100'}}
          - name: call_style
            data_type: varchar
            description: >
              `continuous` is callable on any day from the first call date, and `discrete` on the listed dates only.
              Empty: continuous for a corporate bond, else discrete.
            config: {meta: {form: lower, codes: [continuous, discrete]}}
          - name: call_notice_days
            data_type: integer
            description: "Calendar days from the notice of a call to its payment. Empty: 30 if continuous, else none."
            config: {meta: {at_least: 0, at_most: 3660}}
          - name: ex_dividend_days
            data_type: integer
            description: >
              Days before a coupon from which accrued is negative: business days where the market's convention counts
              those, else calendar days. 0: never. Empty: the market's convention.
            config: {meta: {at_least: 0, at_most: 60}}
          - name: float_start_date
            data_type: date
            description: When a fixed-to-float bond starts to float.
          - name: original_maturity_date
            data_type: date
            description: An extendable bond's maturity before any extension.
          - name: pik_end_date
            data_type: date
            description: The last day on which a coupon is paid in kind. If empty, all are.
          - name: offering
            data_type: varchar
            description: How the bond was sold.
            config:
              meta:
                default: "'registered'"
                form: lower
                codes: [registered, 144a, private_placement, eurodollar]
          - name: glic
            data_type: varchar
            description: Global industry code.
            config: {meta: {form: upper}}
          - name: cobs
            data_type: varchar
            description: Corporate bond sector code.
            config: {meta: {form: upper}}
          - name: inflation_id
            data_type: varchar
            description: The price index of an inflation-linked bond, as `inflation` names it.
            config: {meta: {form: upper}}
          - name: base_inflation
            data_type: double
            description: "The reference level at which the index ratio is 1. Empty: that of the accrual start."
            config: {meta: {if_unreadable: empty}}
          - name: inflation_lag_months
            data_type: integer
            description: "3, or 8 for the older gilts. Empty: the market's convention."
            config: {meta: {if_unreadable: empty}}
          - name: has_deflation_floor
            data_type: boolean
            description: "Whether at least par is repaid at maturity. Empty: the market's convention."
            config: {meta: {if_unreadable: empty}}
          - name: rate_id
            data_type: varchar
            description: The rate of `cash_rates` that a floating coupon follows.
            config: {meta: {form: rate_id}}
          - name: margin_pct
            data_type: double
            description: What a floating coupon adds to its rate, in percent a year. It may be zero or negative.
            config: {meta: {form: percent, if_unreadable: empty}}
          - name: rate_floor_pct
            data_type: double
            description: "The least that a floating coupon pays, with its margin. Empty: the rate's convention."
            config: {meta: {form: percent, if_unreadable: empty}}
          - name: rate_cap_pct
            data_type: double
            description: The most that a floating coupon pays, with its margin.
            config: {meta: {form: percent, if_unreadable: empty}}
          - name: lot_size
            data_type: double
            description: A trade is a multiple of this par. Only `groundrules replicate` reads it.
            config: {meta: {if_unreadable: empty, last_aliases: [min_increment, minimum_increment]}}
          - name: min_piece
            data_type: double
            description: The least par that can be traded or held. Only `groundrules replicate` reads it.
            config:
              meta: {if_unreadable: empty, last_aliases: [minimum_piece, min_denomination, minimum_denomination]}

      - name: identifiers
        description: Other names of bonds. Any table may name a bond by one of them.
        config:
          meta: {key: [identifier]}
        columns:
          - name: identifier
            data_type: varchar
            description: Such as a SEDOL, a FIGI or a desk's own code.
            config: {meta: {required: true, aliases: [alias, other_id, alternative_id]}}
          - name: bond_id
            data_type: varchar
            description: A bond of `bonds`.
            config: {meta: {required: true, references: bonds, if_unknown: leave_out}}

      - name: reclassifications
        description: Changes of a bond's issuer, country or sector. An empty value stays as it was.
        config:
          meta: {key: [bond_id, effective_date]}
        columns:
          - name: bond_id
            data_type: varchar
            description: A bond of `bonds`.
            config:
              meta:
                required: true
                references: bonds
                aliases: [isin, cusip, sedol, figi, security_id, bond, identifier]
          - name: effective_date
            data_type: date
            description: It counts from the first rebalance on or after this day.
            config: {meta: {required: true, aliases: [date, as_of_date]}}
          - name: issuer_id
            data_type: varchar
            description: The new issuer.
            config: {meta: {aliases: [issuer_lei, lei, entity_id, issuer]}}
          - name: country
            data_type: varchar
            description: The new country of risk, ISO 3166 alpha-2.
            config: {meta: {form: country, aliases: [country_of_risk, country_code]}}
          - name: glic
            data_type: varchar
            description: The new global industry code.
            config: {meta: {form: upper}}
          - name: cobs
            data_type: varchar
            description: The new corporate bond sector code.
            config: {meta: {form: upper}}
