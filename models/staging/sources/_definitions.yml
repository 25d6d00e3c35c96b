version: 2

sources:
  - name: input
    schema: groundrules_input
    tables:
      - name: custom_indices
        description: The user's own bond indices. A child inherits what it leaves empty. Lists are separated by `|`.
        config:
          meta: {key: [index_id]}
        columns: &index_columns
          - name: index_id
            data_type: varchar
            description: The new id.
            config: {meta: {required: true}}
          - name: name
            data_type: varchar
            description: A label for reports.
          - name: ticker
            data_type: varchar
            description: A short label.
          - name: parent_id
            data_type: varchar
            description: The index that it narrows.
            config: {meta: {required: true, aliases: [parent]}}
          - name: size_index
            data_type: varchar
            description: R1000 or R2000.
            config: {meta: {form: upper}}
          - name: icb_industry
            data_type: varchar
            description: A list of ICB industries.
            config: {meta: {form: industry, is_list: true, aliases: [industry]}}
          - name: best_quality
            data_type: varchar
            description: A notch such as BBB-, or a letter.
            config: {meta: {form: quality}}
          - name: worst_quality
            data_type: varchar
            description: A notch such as BBB-, or a letter.
            config: {meta: {form: quality}}
          - name: min_life_years
            data_type: double
            description: The shortest life.
          - name: max_life_years
            data_type: double
            description: The upper bound of life.
          - name: country
            data_type: varchar
            description: A list of countries.
            config: {meta: {form: country, is_list: true, aliases: [countries]}}
          - name: currency
            data_type: varchar
            description: A list of currencies.
            config: {meta: {form: currency, is_list: true, aliases: [currencies]}}
          - name: min_amount
            data_type: double
            description: The smallest issue.
          - name: max_amount
            data_type: double
            description: The upper bound of issue size.
          - name: glic
            data_type: varchar
            description: A list of GLIC codes.
            config: {meta: {form: upper, is_list: true}}
          - name: cobs
            data_type: varchar
            description: A list of COBS codes.
            config: {meta: {form: upper, is_list: true}}
          - name: style
            data_type: varchar
            description: value or growth.
            config: {meta: {form: lower}}
          - name: modules
            data_type: varchar
            description: A list of core, roll_down and bill.
            config: {meta: {form: lower, is_list: true}}
          - name: min_accessibility_level
            data_type: integer
            description: "0, 1 or 2."
          - name: weighting
            data_type: varchar
            description: The name of a tilt, or card.
            config: {meta: {form: lower}}
          - name: issuer_cap_pct
            data_type: double
            description: The cap on an issuer's weight.
            config: {meta: {form: percent}}
          - name: country_cap_pct
            data_type: double
            description: The cap on a country's weight.
            config: {meta: {form: percent}}
          - name: cap_exempts_top_rated
            data_type: boolean
            description: Whether AAA countries escape the cap.
          - name: base_currency
            data_type: varchar
            description: A currency, or LOCAL.
            config: {meta: {form: upper}}
          - name: is_hedged
            data_type: boolean
            description: Whether currency is hedged.
            config: {meta: {aliases: [hedged]}}
          - name: base_date
            data_type: date
            description: The index starts at the first month-end on or after this day.
          - name: base_level
            data_type: double
            description: Its first level. Empty for its parent's, or 100.
            config: {meta: {above: 0, aliases: [base_value]}}
          - name: was_investment_grade
            data_type: boolean
            description: Whether a corporate's quality has been investment grade, on any day up to the fixing.
          - name: is_optional
            data_type: boolean
            description: True keeps the index's own faults from holding a release.
          - name: maturity_from
            data_type: date
            description: The earliest maturity date.
          - name: maturity_to
            data_type: date
            description: The upper bound of the maturity date, which is not included.

      - name: exclusions
        description: A custom index's restricted list. Each row names a bond, an issuer with its subsidiaries, a sector or a country.
        config:
          meta: {key: [index_id, bond_id, issuer_id, valid_from, icb_industry, glic, cobs, country]}
        columns:
          - name: index_id
            data_type: varchar
            description: An index of `custom_indices`. Its children lose the bonds too.
            config: {meta: {required: true}}
          - name: bond_id
            data_type: varchar
            description: A bond of `bonds`.
            config: {meta: {references: bonds, aliases: [isin, cusip]}}
          - name: issuer_id
            data_type: varchar
            description: An issuer, or a company that controls issuers.
            config: {meta: {aliases: [issuer, entity_id]}}
          - name: valid_from
            data_type: date
            description: "Included. Empty: always."
            config: {meta: {aliases: [start_date, from]}}
          - name: valid_to
            data_type: date
            description: "Not included. Empty: open."
            config: {meta: {aliases: [end_date, to]}}
          - name: reason
            data_type: varchar
            description: Why, as `explain` will show it.
          - name: icb_industry
            data_type: varchar
            description: The name or code of an ICB industry.
            config: {meta: {form: whole_industry}}
          - name: glic
            data_type: varchar
            description: A GLIC code.
            config: {meta: {form: upper}}
          - name: cobs
            data_type: varchar
            description: A COBS code.
            config: {meta: {form: upper}}
          - name: country
            data_type: varchar
            description: A country of risk.
            config: {meta: {form: country, if_unreadable: empty}}

      - name: rules_index_definitions
        description: A built-in bond index that has a parent.
        config:
          meta: {key: [index_id]}
        columns: *index_columns

      - name: custom_composites
        description: The user's own composites, a row for each component. The columns from `name` on stand on one row, or are the same on all.
        config:
          meta: {key: [index_id, component_id]}
        columns:
          - name: index_id
            data_type: varchar
            description: The new id.
            config: {meta: {required: true}}
          - name: component_id
            data_type: varchar
            description: A component or an index. Empty for cash alone.
            config: {meta: {aliases: [component]}}
          - name: weight
            data_type: double
            description: A fraction; negative is short.
            config: {meta: {form: fraction}}
          - name: name
            data_type: varchar
            description: A label for reports.
          - name: base_currency
            data_type: varchar
            description: ISO 4217.
            config: {meta: {form: currency}}
          - name: cash_weight
            data_type: double
            description: A fraction.
            config: {meta: {form: fraction}}
          - name: cash_rate_id
            data_type: varchar
            description: A rate of `cash_rates`.
            config: {meta: {form: rate_id}}
          - name: spread_bp
            data_type: double
            description: The spread cost, in basis points a year.
          - name: spread_day_count
            data_type: varchar
            description: The day count of the spread.
            config: {meta: {form: day_count}}
          - name: reweighting
            data_type: varchar
            description: daily, month_end or third_friday.
            config: {meta: {form: lower}}
