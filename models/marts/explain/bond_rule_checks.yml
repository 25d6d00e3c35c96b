models:
  - name: bond_rule_checks
    description: >
      Each rule of the Russell 3000 Fixed Income or the WGBI on each bond at each rebalance, in words, with its result in
      every other family. Read it for one bond at a time. Key: bond_id, rebalance_date, rule.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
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
      - name: input_rows
        data_type: varchar
        description: The input files and rows behind the value, where there are any.
      - name: origin
        data_type: varchar
        description: "Whose rule it is: rulebook, ours or yours."
      - name: passed_in
        data_type: varchar
        description: The rule sets in which the bond passes this rule, comma-separated. `rule_set_checks` has their thresholds.
      - name: failed_in
        data_type: varchar
        description: The rule sets in which it fails this rule, comma-separated.
