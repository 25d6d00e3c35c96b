models:
  - name: rule_set_checks
    description: >
      Each rule of each set that tests a bond, at each rebalance, in words. Read it for one bond at a time. Key: bond_id,
      rebalance_date, rule_set, rule.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: rule_set
        data_type: varchar
        description: A set of the seed `rule_sets`. It tests the bonds of its universe and currencies.
      - name: rule
        data_type: varchar
        description: The rule's name, as in `bond_eligibility.failed_rules`.
      - name: rule_order
        data_type: integer
        description: The order in which to list the rules.
      - name: passes
        data_type: boolean
        description: False for a failed rule, even one that an override waives.
      - name: value
        data_type: varchar
        description: What the rule saw.
      - name: threshold
        data_type: varchar
        description: What the rule asks at that rebalance.
      - name: clause
        data_type: varchar
        description: Where the rule comes from.
      - name: origin
        data_type: varchar
        description: "Whose rule it is: rulebook, ours or yours."
      - name: input_rows
        data_type: varchar
        description: The input files and rows behind the value, where there are any.
      - name: rule_set_name
        data_type: varchar
        description: A label for the set.
      - name: is_home
        data_type: boolean
        description: True for the set that `bond_eligibility` and `bond_rule_checks` show.
      - name: is_eligible
        data_type: boolean
        description: Whether the bond passes the set as a whole, after overrides.
