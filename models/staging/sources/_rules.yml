version: 2

# A table rules_<seed> holds the user's rows for that seed, read from rules/<seed> in the input folder.
# `known` lists the columns whose values must, together, be those of a built-in row, unless `or_own` holds.
# rules_index_definitions is in _definitions.yml, beside the table whose columns it shares.
sources:
  - name: input
    schema: groundrules_input
    tables:
      - name: rules_market_conventions
        description: How a market pays and accrues.
        config:
          meta: {key: [country, currency]}
        columns:
          - name: country
            data_type: varchar
            description: The government whose own market this is. Empty for every other bond of the currency.
            config: {meta: {form: country}}
          - name: currency
            data_type: varchar
            description: ISO 4217. Empty, with no country, for any other bond.
            config: {meta: {form: currency}}
          - name: coupon_frequency
            data_type: integer
            description: Coupons a year.
            config: {meta: {required: true, form: frequency, codes: [1, 2, 4, 12]}}
          - name: period_days
            data_type: integer
            description: The days between coupons, where they are not whole months.
            config: {meta: {at_least: 28, at_most: 366}}
          - name: day_count
            data_type: varchar
            description: How interest accrues.
            config: {meta: {required: true, form: day_count, codes: [30/360, 30/360 BOND BASIS, 30E/360, ACT/ACT, ACT/365, ACT/360]}}
          - name: late_accrual
            data_type: varchar
            description: The end of an ACT/365 period, as in Japan (capped), Canada (counts_down) or South Africa.
            config: {meta: {form: lower, codes: [capped, counts_down, counts_down_when_ex]}}
          - name: ex_dividend_days
            data_type: integer
            description: Days before a coupon from which accrued is negative.
            config: {meta: {at_least: 0, at_most: 60}}
          - name: ex_dividend_calendar
            data_type: varchar
            description: The market of `market_holidays` whose business days those are. Empty for calendar days.
            config: {meta: {form: upper}}
          - name: end_of_month
            data_type: boolean
            description: Whether a bond that matures on a month's last day pays on last days.
          - name: payment_calendar
            data_type: varchar
            description: A coupon date that is no business day of this market moves to the business day before.
            config: {meta: {form: upper}}
          - name: long_term_years
            data_type: integer
            description: The term from which a bond pays `long_coupon_frequency` coupons.
            config: {meta: {at_least: 1, at_most: 100}}
          - name: long_coupon_frequency
            data_type: integer
            description: Coupons a year of a long bond.
            config: {meta: {form: frequency, codes: [1, 2, 4, 12]}}
          - &is_confirmed
            name: is_confirmed
            data_type: boolean
            description: Whether a source confirms the row.
          - name: note
            data_type: varchar
            description: A remark.

      - name: rules_min_issue_sizes
        description: A currency's smallest eligible government issue.
        config:
          meta: {key: [currency, min_term_years, effective_date, rule_set]}
        columns:
          - name: currency
            data_type: varchar
            description: ISO 4217.
            config: {meta: {required: true, form: currency}}
          - name: min_term_years
            data_type: integer
            description: The row holds for original terms from this one up.
            config: {meta: {default: 0, at_least: 0, at_most: 100}}
          - &effective_date
            name: effective_date
            data_type: date
            description: The row holds for rebalances from this day until the next row. 1900-01-01 is always.
            config: {meta: {required: true, form: rule_date}}
          - name: min_amount
            data_type: double
            description: In whole units of the currency.
            config: {meta: {required: true, at_least: 0}}
          - *is_confirmed
          - name: rule_set
            data_type: varchar
            description: A set that is based on `government`, if the size is only for that one.
            config: {meta: {form: lower}}

      - name: rules_deposit_conventions
        description: The deposit rate that a currency's cash earns.
        config:
          meta: {key: [currency]}
        columns:
          - name: currency
            data_type: varchar
            description: ISO 4217.
            config: {meta: {required: true, form: currency}}
          - name: rate_id
            data_type: varchar
            description: A rate of `cash_rates`.
            config: {meta: {required: true, form: rate_id}}
          - name: days_a_year
            data_type: integer
            description: The days over which a year of interest is spread.
            config: {meta: {required: true, codes: [360, 365]}}
          - *is_confirmed

      - name: rules_yield_conventions
        description: How a government market quotes a yield.
        config:
          meta: {key: [country, instrument]}
        columns:
          - name: country
            data_type: varchar
            description: ISO 3166 alpha-2.
            config: {meta: {required: true, form: country}}
          - name: instrument
            data_type: varchar
            description: The kind of bond.
            config: {meta: {required: true, form: lower, codes: [bill, zero, coupon]}}
          - name: method
            data_type: varchar
            description: The formula. `standard` is `yield_pct`.
            config: {meta: {required: true, form: lower, codes: [standard, simple, investment_rate, japanese_simple, period_rate, annual]}}
          - name: days_a_year
            data_type: integer
            description: The year of a simple yield or a period rate.
            config: {meta: {codes: [360, 365]}}
          - *is_confirmed
          - &source
            name: source
            data_type: varchar
            description: Where the row comes from.

      - name: rules_market_holidays
        description: A market's weekday holidays.
        config:
          meta: {key: [market, holiday_date]}
        columns:
          - name: market
            data_type: varchar
            description: A country code, or EU for the euro area.
            config: {meta: {required: true, form: country}}
          - name: holiday_date
            data_type: date
            description: The holiday.
            config: {meta: {required: true}}

      - name: rules_fixing_markets
        description: The markets in which a default fixing date leaves enough business days.
        config:
          meta: {key: [market]}
        columns:
          - name: market
            data_type: varchar
            description: A market of `market_holidays`.
            config: {meta: {required: true, form: country}}
          - *is_confirmed

      - name: rules_market_sets
        description: The entry and exit thresholds of a set of government markets.
        config:
          meta:
            key: [profile_id, effective_date]
            known: [profile_id]
            or_own: given.profile_id in (select market_set from all_rules_profile_definitions)
        columns:
          - name: profile_id
            data_type: varchar
            description: The set. level_2 is the WGBI's.
            config: {meta: {required: true, form: lower}}
          - *effective_date
          - name: min_accessibility_level
            data_type: integer
            description: The level that a member needs.
            config: {meta: {required: true, codes: [0, 1, 2]}}
          - name: entry_size_usd
            data_type: double
            description: The eligible par that entry needs, in USD. Empty for no such test.
            config: {meta: {above: 0}}
          - name: entry_size_eur
            data_type: double
            description: The eligible par that entry needs, in EUR. Empty for no such test.
            config: {meta: {above: 0}}
          - name: entry_size_jpy
            data_type: double
            description: The eligible par that entry needs, in JPY. Empty for no such test.
            config: {meta: {above: 0}}
          - name: exit_size_fraction
            data_type: double
            description: A market leaves below this share of an entry size.
            config: {meta: {required: true, form: fraction, above: 0, at_most: 1}}
          - name: entry_worst_score
            data_type: integer
            description: The worst rating for entry. 7 is A-.
            config: {meta: {required: true, at_least: 1, at_most: 22}}
          - name: exit_worst_score
            data_type: integer
            description: The worst rating for staying. 10 is BBB-.
            config: {meta: {required: true, at_least: 1, at_most: 22}}
          - name: decisions_override_tests
            data_type: boolean
            description: Whether a decision to exit removes a market that passes the entry tests.
            config: {meta: {required: true}}
          - *is_confirmed
          - *source
          - name: one_rating_suffices
            data_type: boolean
            description: Whether entry needs only one agency's rating.
          - name: ignores_decisions
            data_type: boolean
            description: Whether `market_decisions` leaves this set alone.

      - name: rules_market_lists
        description: A country that a set of markets is limited to.
        config:
          meta:
            key: [market_set, country, valid_from]
            known: [market_set]
            or_own: given.market_set in (select market_set from given_rules_profile_definitions)
        columns:
          - name: market_set
            data_type: varchar
            description: A set of `market_sets`.
            config: {meta: {required: true, form: lower}}
          - name: country
            data_type: varchar
            description: ISO 3166 alpha-2.
            config: {meta: {required: true, form: country}}
          - &valid_from
            name: valid_from
            data_type: date
            description: The first rebalance day that allows it. Empty for always.
            config: {meta: {form: rule_date, default: "date '1900-01-01'"}}
          - &valid_to
            name: valid_to
            data_type: date
            description: The first rebalance day that does not.
            config: {meta: {form: rule_date}}
          - *is_confirmed

      - name: rules_accessibility_criteria
        description: The criteria from which an accessibility level follows.
        config:
          meta: {key: [criterion]}
        columns:
          - name: criterion
            data_type: varchar
            description: Its name in `market_criteria`.
            config: {meta: {required: true, form: lower}}
          - name: figure_row
            data_type: integer
            description: Its place in lists.
          - name: required_from_level
            data_type: integer
            description: The lowest level that requires it.
            config: {meta: {required: true, codes: [0, 1, 2]}}
          - name: description
            data_type: varchar
            description: What it asks.

      - name: rules_weighting_tilts
        description: The power to which a weighting raises a country score.
        config:
          meta: {key: [weighting, measure, effective_date]}
        columns:
          - name: weighting
            data_type: varchar
            description: The name that an index gives as its weighting.
            config: {meta: {required: true, form: lower}}
          - name: measure
            data_type: varchar
            description: A measure of `country_scores`.
            config: {meta: {required: true, form: lower}}
          - *effective_date
          - name: tilt
            data_type: double
            description: The power. 0 leaves the measure out.
            config: {meta: {required: true}}
          - name: score_form
            data_type: varchar
            description: "`given` where higher is better; `falling_logistic` for a ratio where lower is better."
            config: {meta: {required: true, form: lower, codes: [given, falling_logistic]}}
          - *is_confirmed
          - *source

      - name: rules_rule_parameters
        description: Single thresholds.
        config:
          meta:
            key: [parameter, effective_date]
            known: [parameter]
            or_own: >-
              regexp_extract(given.parameter, '^(.*)_(min_amount|min_life_months|worst_sp_score|worst_moodys_score)$', 1)
              in (select rule_set from all_rules_rule_sets where based_on is not null)
        columns:
          - name: parameter
            data_type: varchar
            description: A parameter of the seed.
            config: {meta: {required: true, form: lower}}
          - *effective_date
          - name: value
            data_type: double
            description: In the unit that ends the name.
            config: {meta: {required: true}}
          - *is_confirmed
          - *source

      - name: rules_eligible_terms
        description: The values that an eligibility rule allows.
        config:
          meta:
            key: [universe, attribute, value, valid_from]
            known: [universe, attribute]
            or_own: >-
              given.universe in (select rule_set from all_rules_rule_sets where based_on is not null)
              and given.attribute in ('currency', 'security_type', 'offering', 'coupon_type', 'country')
        columns:
          - name: universe
            data_type: varchar
            description: A set of `rule_sets`.
            config: {meta: {required: true, form: lower, aliases: [rule_set]}}
          - name: attribute
            data_type: varchar
            description: A column of `bonds`, or free_float.
            config: {meta: {required: true, form: lower}}
          - name: value
            data_type: varchar
            description: An allowed value, written as in the results.
            config: {meta: {required: true}}
          - *valid_from
          - *valid_to

      - name: rules_rule_sets
        description: A set of bond rules.
        config:
          meta: {key: [rule_set]}
        columns:
          - name: rule_set
            data_type: varchar
            description: Its id, which starts the names of its parameters.
            config: {meta: {required: true, form: lower}}
          - name: name
            data_type: varchar
            description: A label for `explain`.
          - name: based_on
            data_type: varchar
            description: The set whose rules, allowed values and rating floors it takes, where it has none of its own.
            config: {meta: {form: lower}}
          - name: waives
            data_type: varchar
            description: A list of offering, not_rated, quality, issuer and country.
            config: {meta: {form: lower, is_list: true}}
          - name: has_short_modules
            data_type: boolean
            description: Whether roll-down bonds and bills are kept for indices that ask for them. Empty to inherit.
          - name: admits_step_downs
            data_type: boolean
            description: Whether a coupon may step down. Empty to inherit.

      - name: rules_rule_clauses
        description: A rule of a set, and the clause that `explain` cites for it.
        config:
          meta:
            key: [universe, rule]
            known: [universe, rule]
            or_own: >-
              given.universe in (select rule_set from all_rules_rule_sets where based_on is not null)
              and given.rule in (select rule from built_in_rules_rule_clauses)
        columns:
          - name: universe
            data_type: varchar
            description: A set of `rule_sets`.
            config: {meta: {required: true, form: lower, aliases: [rule_set]}}
          - name: rule
            data_type: varchar
            description: An eligibility rule.
            config: {meta: {required: true, form: lower}}
          - name: rule_order
            data_type: integer
            description: Its place in lists.
            config: {meta: {required: true}}
          - name: clause
            data_type: varchar
            description: The text to cite.
            config: {meta: {required: true}}

      - name: rules_rating_scale
        description: A further name for a notch of the rating scale.
        config:
          meta: {key: [agency, rating], known: [score, index_quality, letter, is_investment_grade]}
        columns:
          - name: agency
            data_type: varchar
            description: Whose rating it is.
            config: {meta: {required: true, form: lower, codes: [sp, moodys]}}
          - name: rating
            data_type: varchar
            description: The rating.
            config: {meta: {required: true, form: rating}}
          - name: score
            data_type: integer
            description: The notch, where 1 is AAA. Empty for a withdrawal.
          - name: index_quality
            data_type: varchar
            description: The notch in S&P's notation.
            config: {meta: {form: quality}}
          - name: letter
            data_type: varchar
            description: The notch without its sign.
            config: {meta: {form: quality}}
          - name: is_investment_grade
            data_type: boolean
            description: Whether it is BBB- or better.
          - name: is_default
            data_type: boolean
            description: Whether it marks a default.
            config: {meta: {default: false}}

      - name: rules_icb_industries
        description: The industries.
        config:
          meta: {key: [icb_industry]}
        columns:
          - name: icb_industry
            data_type: varchar
            description: Its id.
            config: {meta: {required: true, form: industry}}
          - name: icb_code
            data_type: varchar
            description: Its two-digit code.
            config: {meta: {required: true}}
          - name: name
            data_type: varchar
            description: A label for reports.
            config: {meta: {required: true}}

      - name: rules_index_splits
        description: A parent that gets a sub-index for each code of an attribute.
        config:
          meta: {key: [parent_id, attribute]}
        columns:
          - name: parent_id
            data_type: varchar
            description: A bond index.
            config: {meta: {required: true}}
          - name: attribute
            data_type: varchar
            description: What it is split by.
            config: {meta: {required: true, form: lower, codes: [glic, cobs, country, currency]}}
          - name: id_prefix
            data_type: varchar
            description: The start of each id.
            config: {meta: {required: true}}
          - name: name_prefix
            data_type: varchar
            description: The start of each name.
            config: {meta: {required: true}}

      - name: rules_maturity_buckets
        description: The maturity bands of reports.
        config:
          meta: {key: [maturity_bucket]}
        columns:
          - name: maturity_bucket
            data_type: varchar
            description: Its label.
            config: {meta: {required: true}}
          - name: min_life_months
            data_type: integer
            description: The shortest life in it.
            config: {meta: {required: true, at_least: 0}}
          - name: max_life_months
            data_type: integer
            description: The shortest life above it.
            config: {meta: {required: true, at_least: 1}}

      - name: rules_profile_definitions
        description: A pool of bonds, and the index that holds all of it.
        config:
          meta:
            key: [profile_id]
            known: [profile_id, universe, root_index_id, accessibility_level, country]
            or_own: >-
              given.profile_id not in (select profile_id from built_in_rules_profile_definitions)
              and given.root_index_id not in (select root_index_id from built_in_rules_profile_definitions)
        columns:
          - name: profile_id
            data_type: varchar
            description: The pool.
            config: {meta: {required: true, form: lower}}
          - name: universe
            data_type: varchar
            description: corporate or government.
            config: {meta: {required: true, form: lower, codes: [corporate, government]}}
          - name: root_index_id
            data_type: varchar
            description: The index of the whole pool. A new id makes a new index.
            config: {meta: {required: true}}
          - name: accessibility_level
            data_type: integer
            description: Only for the WGBI's pools.
          - name: country
            data_type: varchar
            description: The one government whose bonds it takes.
            config: {meta: {form: country}}
          - name: base_date
            data_type: date
            description: Its indices start no earlier.
            config: {meta: {required: true}}
          - name: reinvests_cash
            data_type: boolean
            description: Whether cash earns interest inside the month.
            config: {meta: {required: true}}
          - name: rule_set
            data_type: varchar
            description: The rules that its bonds pass. Empty for those of its universe.
            config: {meta: {form: lower}}
          - name: market_set
            data_type: varchar
            description: The set of `market_sets` whose members' bonds it takes.
            config: {meta: {form: lower}}
          - name: adds_to
            data_type: varchar
            description: A corporate pool whose bonds its index holds beside these governments.
            config: {meta: {form: lower}}
          - name: base_currency
            data_type: varchar
            description: The currency of a new index.
            config: {meta: {form: currency}}

      - name: rules_cash_rate_conventions
        description: A rate that a composite's cash may earn.
        config:
          meta: {key: [rate_id]}
        columns:
          - name: rate_id
            data_type: varchar
            description: A rate of `cash_rates`.
            config: {meta: {required: true, form: rate_id}}
          - name: currency
            data_type: varchar
            description: ISO 4217.
            config: {meta: {required: true, form: currency}}
          - name: lag_days
            data_type: integer
            description: Interest uses the rate of this many calculation days before.
            config: {meta: {required: true, at_least: 0, at_most: 30}}
          - name: day_count
            data_type: integer
            description: The days of its year.
            config: {meta: {required: true, codes: [360, 365]}}
          - *is_confirmed
          - *source

      - name: rules_composite_definitions
        description: A component of a built-in composite. The columns are as in `custom_composites`.
        config:
          meta: {key: [index_id, component_id]}
        columns:
          - name: index_id
            data_type: varchar
            description: The composite.
            config: {meta: {required: true}}
          - name: component_id
            data_type: varchar
            description: A component or an index.
          - name: weight
            data_type: double
            description: A fraction.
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
          - name: is_ours
            data_type: boolean
            description: Whether it differs from what FTSE Russell publishes.
            config: {meta: {default: true}}
          - *is_confirmed
          - *source

      - name: rules_headline_indices
        description: The indices by which a correction is judged material.
        config:
          meta: {key: [index_id]}
        columns:
          - name: index_id
            data_type: varchar
            description: An index.
            config: {meta: {required: true}}

      - name: rules_restatement_causes
        description: What is done about each cause of a correction.
        config:
          meta: {key: [cause], known: [cause]}
        columns:
          - name: cause
            data_type: varchar
            description: A cause of the seed.
            config: {meta: {required: true, form: lower}}
          - name: category
            data_type: varchar
            description: Its category in the policy.
            config: {meta: {required: true, form: lower}}
          - name: guideline
            data_type: varchar
            description: What is done.
            config: {meta: {required: true, form: lower, codes: [recalculate, correct_with_notice, correct_forward, decide, none]}}
          - name: summary
            data_type: varchar
            description: The cause in words.
            config: {meta: {required: true}}
          - *source

      - name: rules_scenarios
        description: Instant moves of par yields and spreads, under which each index and fund is repriced.
        config:
          meta: {key: [scenario_id, tenor_years]}
        columns:
          - name: scenario_id
            data_type: varchar
            description: The scenario.
            config: {meta: {required: true, form: upper}}
          - name: tenor_years
            data_type: double
            description: A term of the curve. The move runs straight between a scenario's terms, and is flat beyond them.
            config: {meta: {required: true, above: 0, at_most: 100}}
          - name: rate_move_bp
            data_type: double
            description: The move of the par yield at that term, in every currency.
            config: {meta: {required: true, at_least: -1000, at_most: 2000}}
          - name: spread_move_bp
            data_type: double
            description: The move of every spread but those of government bonds. One row of a scenario gives it for all terms.
            config: {meta: {at_least: -1000, at_most: 5000}}
