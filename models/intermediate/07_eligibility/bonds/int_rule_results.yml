models:
  - name: int_rule_results
    description: "Whether each candidate fails each rule of each set. Key: as_of_date, bond_id, rule_set."

unit_tests:
  - name: each_rule_fails_one_step_past_its_boundary
    description: The bonds `corporate`, `treasury` and `jgb` stand on every boundary. Each other bond moves one fact.
    model: int_rule_results
    given:
      - input: ref('min_issue_sizes')
        rows:
          - &size {currency: USD, min_term_years: 0, effective_date: 1900-01-01, min_amount: 5000000000}
          - {<<: *size, currency: JPY, min_amount: 500000000000}
          - {<<: *size, currency: JPY, min_term_years: 20, min_amount: 450000000000}
          - {<<: *size, currency: CHF, rule_set: another}
      - input: ref('int_profile_rules')
        rows:
          - &rules
            universe: corporate
            rule_set: corporate
            lineage: "[corporate]"
            is_home: true
            any_currency: "[USD]"
            as_of_date: 2024-05-31
            rebalance_date: 2024-05-31
            currency_values: "[USD]"
            security_type_values: "[corporate]"
            offering_values: "[registered, 144a]"
            coupon_type_values: "[fixed, fixed_to_float]"
            country_values: "[US]"
            min_amount: 250000000
            min_life_months: 12
            worst_sp_score: 21
            worst_moodys_score: 20
            admits_step_downs: false
            tests_offering: true
            tests_not_rated: true
            tests_quality: true
            tests_issuer: true
            tests_country: true
          - <<: *rules
            universe: government
            rule_set: government
            lineage: "[government]"
            security_type_values: "[government]"
            any_currency: null
            min_amount: null
            tests_not_rated: false
            tests_quality: false
            tests_issuer: false
            tests_country: false
      - input: ref('int_candidate_facts')
        rows:
          - &corporate
            bond_id: corporate
            universe: corporate
            as_of_date: 2024-05-31
            rebalance_date: 2024-05-31
            fixing_date: 2024-05-24
            currency: USD
            country: US
            security_type: corporate
            offering: registered
            coupon_type: fixed
            announce_date: 2024-05-24
            issue_date: 2024-05-31
            maturity_date: 2025-05-31
            life_months: 12
            par: 250000000
            sp_score: 21
            moodys_score: 20
            quality_score: 21
            is_defaulted: false
            is_redeemed: false
            is_received: false
            steps_down: false
            clean_price: 100
            is_us_chain: true
            link_count: 1
          - {<<: *corporate, bond_id: euros, currency: EUR}
          - {<<: *corporate, bond_id: asset_backed, security_type: asset_backed}
          - {<<: *corporate, bond_id: rule_144a, offering: 144a}
          - {<<: *corporate, bond_id: private, offering: private_placement}
          - {<<: *corporate, bond_id: floater, coupon_type: floating}
          - {<<: *corporate, bond_id: step_down, steps_down: true}
          - {<<: *corporate, bond_id: exchanged_late, announce_date: 2024-05-25, is_received: true}
          - {<<: *corporate, bond_id: perpetual, maturity_date: null, life_months: null}
          - {<<: *corporate, bond_id: perpetual_that_floats, maturity_date: null, coupon_type: fixed_to_float}
          - {<<: *corporate, bond_id: announced_late, announce_date: 2024-05-25}
          - {<<: *corporate, bond_id: issued_late, issue_date: 2024-06-01}
          - {<<: *corporate, bond_id: eleven_months, life_months: 11}
          - {<<: *corporate, bond_id: a_dollar_short, par: 249999999}
          - {<<: *corporate, bond_id: unrated, sp_score: null, moodys_score: null, quality_score: null}
          - {<<: *corporate, bond_id: sp_only, moodys_score: null}
          - {<<: *corporate, bond_id: moodys_c, moodys_score: 21}
          - {<<: *corporate, bond_id: sp_d, sp_score: 22, is_defaulted: true}
          - {<<: *corporate, bond_id: redeemed, is_redeemed: true, par: 0}
          - {<<: *corporate, bond_id: unpriced, clean_price: null}
          - {<<: *corporate, bond_id: no_member, is_us_chain: null, link_count: null}
          - {<<: *corporate, bond_id: foreign_chain, is_us_chain: false}
          - {<<: *corporate, bond_id: foreign_subsidiary, country: GB}
          - {<<: *corporate, bond_id: foreign_member, country: GB, link_count: 0}
          - &treasury
            <<: *corporate
            bond_id: treasury
            universe: government
            security_type: government
            is_local_currency: true
            par: 5000000000
            moodys_score: 21
            quality_score: null
            is_us_chain: null
          - {<<: *treasury, bond_id: treasury_short, par: 4999999999}
          - {<<: *treasury, bond_id: treasury_eleven_months, life_months: 11}
          - {<<: *treasury, bond_id: bill, security_type: bill}
          - {<<: *treasury, bond_id: foreign_currency, is_local_currency: false}
          - {<<: *treasury, bond_id: no_minimum_size, currency: CHF}
          - &jgb {<<: *treasury, bond_id: jgb, country: JP, currency: JPY, maturity_date: 2044-05-31, par: 450000000000}
          - {<<: *jgb, bond_id: jgb_under_20_years, maturity_date: 2044-05-30}
          - {<<: *jgb, bond_id: jgb_20_years_short, par: 449999999999}
          - {<<: *jgb, bond_id: jgb_ten_years, maturity_date: 2034-05-31, par: 500000000000}
    expect:
      rows:
        - &passes
          bond_id: corporate
          fails_currency: false
          fails_security_type: false
          fails_offering: false
          fails_coupon_type: false
          fails_perpetual: false
          fails_not_issued: false
          fails_maturity: false
          fails_amount: false
          fails_not_rated: false
          fails_quality: false
          fails_defaulted: false
          fails_redeemed: false
          fails_no_price: false
          fails_issuer: false
          fails_country: false
        - {<<: *passes, bond_id: euros, fails_currency: true}
        - {<<: *passes, bond_id: asset_backed, fails_security_type: true}
        - {<<: *passes, bond_id: rule_144a}
        - {<<: *passes, bond_id: private, fails_offering: true}
        - {<<: *passes, bond_id: floater, fails_coupon_type: true}
        - {<<: *passes, bond_id: step_down, fails_coupon_type: true}
        - {<<: *passes, bond_id: exchanged_late}
        - {<<: *passes, bond_id: perpetual, fails_perpetual: true}
        - {<<: *passes, bond_id: perpetual_that_floats}
        - {<<: *passes, bond_id: announced_late, fails_not_issued: true}
        - {<<: *passes, bond_id: issued_late, fails_not_issued: true}
        - {<<: *passes, bond_id: eleven_months, fails_maturity: true}
        - {<<: *passes, bond_id: a_dollar_short, fails_amount: true}
        - {<<: *passes, bond_id: unrated, fails_not_rated: true}
        - {<<: *passes, bond_id: sp_only}
        - {<<: *passes, bond_id: moodys_c, fails_quality: true}
        - {<<: *passes, bond_id: sp_d, fails_quality: true, fails_defaulted: true}
        - {<<: *passes, bond_id: redeemed, fails_redeemed: true, fails_amount: true}
        - {<<: *passes, bond_id: unpriced, fails_no_price: true}
        - {<<: *passes, bond_id: no_member, fails_issuer: true}
        - {<<: *passes, bond_id: foreign_chain, fails_issuer: true}
        - {<<: *passes, bond_id: foreign_subsidiary, fails_country: true}
        - {<<: *passes, bond_id: foreign_member}
        - {<<: *passes, bond_id: treasury}
        - {<<: *passes, bond_id: treasury_short, fails_amount: true}
        - {<<: *passes, bond_id: treasury_eleven_months, fails_maturity: true}
        - {<<: *passes, bond_id: bill, fails_security_type: true}
        - {<<: *passes, bond_id: foreign_currency, fails_currency: true}
        - {<<: *passes, bond_id: no_minimum_size, fails_currency: true}
        - {<<: *passes, bond_id: jgb}
        - {<<: *passes, bond_id: jgb_under_20_years, fails_amount: true}
        - {<<: *passes, bond_id: jgb_20_years_short, fails_amount: true}
        - {<<: *passes, bond_id: jgb_ten_years}
