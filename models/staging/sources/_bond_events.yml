version: 2

sources:
  - name: input
    schema: groundrules_input
    tables:
      - name: coupon_steps
        description: Changes of coupon. A zero-to-full bond is a step bond that starts at 0.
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
            description: The day from which the rate accrues.
            config: {meta: {required: true, aliases: [step_date, date, as_of_date]}}
          - name: coupon_rate
            data_type: double
            description: Percent a year.
            config: {meta: {required: true, form: percent, at_least: 0, aliases: [coupon, cpn, rate]}}

      - name: redemptions
        description: Par repaid before maturity.
        config:
          meta: {key: [bond_id, effective_date, kind]}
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
            description: The day of payment.
            config: {meta: {required: true, aliases: [redemption_date, date, as_of_date]}}
          - name: kind
            data_type: varchar
            description: The cause.
            config:
              meta:
                required: true
                aliases: [redemption_type, type]
                form: lower
                codes: [sink, call, put, tender]
          - name: amount
            data_type: double
            description: "Par redeemed. Empty: all of it."
            config: {meta: {at_least: 0, aliases: [amount_redeemed, redemption_amount]}}
          - name: price
            data_type: double
            description: Per 100 par.
            config: {meta: {form: price, above: 0, default: '100', aliases: [redemption_price]}}

      - name: call_schedule
        description: When, and at what price, the issuer may call.
        config:
          meta: {key: [bond_id, call_date]}
        columns:
          - name: bond_id
            data_type: varchar
            description: A bond of `bonds`.
            config:
              meta:
                required: true
                references: bonds
                aliases: [isin, cusip, sedol, figi, security_id, bond, identifier]
          - name: call_date
            data_type: date
            description: A day on which the bond may be called.
            config: {meta: {required: true, aliases: [date]}}
          - name: call_price
            data_type: double
            description: Per 100 par.
            config: {meta: {required: true, form: price, above: 0, aliases: [price]}}

      - name: defaults
        description: Bonds in default.
        config:
          meta: {key: [bond_id]}
        columns:
          - name: bond_id
            data_type: varchar
            description: A bond of `bonds`.
            config:
              meta:
                required: true
                references: bonds
                aliases: [isin, cusip, sedol, figi, security_id, bond, identifier]
          - name: default_date
            data_type: date
            description: The day of default.
            config: {meta: {required: true, aliases: [date]}}

      - name: ratings
        description: The rating history of each bond.
        config:
          meta: {key: [bond_id, agency, effective_date]}
        columns:
          - name: bond_id
            data_type: varchar
            description: A bond of `bonds`.
            config:
              meta:
                required: true
                references: bonds
                aliases: [isin, cusip, sedol, figi, security_id, bond, identifier]
          - name: agency
            data_type: varchar
            description: The rating agency.
            config: {meta: {required: true, form: lower, codes: [sp, moodys], aliases: [rating_agency]}}
          - name: effective_date
            data_type: date
            description: The day of the rating action.
            config: {meta: {required: true, aliases: [rating_date, date, as_of_date]}}
          - name: rating
            data_type: varchar
            description: On the agency's long-term scale. NR or WR withdraws it.
            config: {meta: {required: true, form: rating, aliases: [credit_rating]}}
