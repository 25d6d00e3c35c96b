models:
  - name: int_rule_verdicts
    description: >
      Each candidate's module, its failed rules, and whether it passes after overrides. Key: as_of_date, bond_id,
      rule_set.

unit_tests:
  - name: modules_and_overrides_decide_who_passes
    model: int_rule_verdicts
    given:
      - input: ref('stg_overrides')
        rows:
          - {bond_id: excluded, rebalance_date: 2024-05-31, action: exclude}
          - {bond_id: excluded_last_month, rebalance_date: 2024-04-30, action: exclude}
          - &include {bond_id: included, rebalance_date: 2024-05-31, action: include}
          - {<<: *include, bond_id: included_unpriced}
          - {<<: *include, bond_id: included_without_par}
          - {<<: *include, bond_id: included_floater}
          - {<<: *include, bond_id: included_redeemed}
          - {<<: *include, bond_id: included_roll_down}
          - {<<: *include, bond_id: included_elsewhere}
          - {<<: *include, bond_id: included_other_kind}
      - input: ref('int_rule_results')
        rows:
          - &bond
            bond_id: passes
            rebalance_date: 2024-05-31
            is_home: true
            has_short_modules: false
            par: 100
            is_fixed_next_month: true
            issue_date: 2023-06-29
            maturity_date: 2024-06-30
            life_months: 1
            roll_down_min_life_months: 1
            roll_down_min_term_months: 12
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
          - {<<: *bond, bond_id: fails_three, fails_offering: true, fails_maturity: true, fails_country: true}
          - {<<: *bond, bond_id: excluded}
          - {<<: *bond, bond_id: excluded_last_month}
          - {<<: *bond, bond_id: included, fails_amount: true}
          - {<<: *bond, bond_id: included_unpriced, fails_no_price: true}
          - {<<: *bond, bond_id: included_without_par, par: 0, fails_amount: true}
          - {<<: *bond, bond_id: included_floater, is_fixed_next_month: false, fails_coupon_type: true}
          - {<<: *bond, bond_id: included_redeemed, fails_redeemed: true}
          - {<<: *bond, bond_id: included_elsewhere, is_home: false, fails_amount: true}
          - {<<: *bond, bond_id: included_other_kind, is_home: false, fails_security_type: true}
          - &short {<<: *bond, bond_id: roll_down, has_short_modules: true, security_type: government, fails_maturity: true}
          - {<<: *short, bond_id: included_roll_down}
          - {<<: *short, bond_id: under_a_month, life_months: 0}
          - {<<: *short, bond_id: term_of_a_year, issue_date: 2023-06-30}
          - {<<: *short, bond_id: small_roll_down, fails_amount: true}
          - {<<: *short, bond_id: bill, security_type: bill, fails_security_type: true}
          - {<<: *short, bond_id: bill_under_a_month, security_type: bill, fails_security_type: true, life_months: 0}
          - {<<: *short, bond_id: linker, security_type: inflation_linked, fails_security_type: true}
    expect:
      format: csv
      rows: |
        bond_id,module,passes_bond_rules
        passes,core,true
        fails_three,core,false
        excluded,core,false
        excluded_last_month,core,true
        included,core,true
        included_unpriced,core,false
        included_without_par,core,false
        included_floater,core,false
        included_redeemed,core,false
        included_elsewhere,core,true
        included_other_kind,core,false
        roll_down,roll_down,true
        included_roll_down,core,true
        under_a_month,roll_down,false
        term_of_a_year,core,false
        small_roll_down,roll_down,false
        bill,bill,true
        bill_under_a_month,bill,false
        linker,roll_down,false
