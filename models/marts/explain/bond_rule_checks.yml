models:
  - name: bond_rule_checks
    description: >
      Each eligibility rule on each bond at each rebalance, in words. Read it for one bond at a time. Key: bond_id,
      rebalance_date, rule.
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
