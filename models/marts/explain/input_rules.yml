models:
  - name: input_rules
    description: >
      The rows of the input's `rules/` folder that are in force, with the built-in rows that they replace. Key: seed,
      rule_key.
    columns:
      - name: seed
        data_type: varchar
        description: The seed that the row adds to.
      - name: rule_key
        data_type: varchar
        description: The columns that identify the row, with their values.
      - name: rule_values
        data_type: varchar
        description: Its other values.
      - name: replaced_values
        data_type: varchar
        description: The values of the built-in row with the same key. Empty if there is none.
      - name: valid_from
        data_type: date
        description: The first rebalance day on which it holds. Long ago if the seed has no dates.
      - name: valid_to
        data_type: date
        description: The first rebalance day on which it no longer holds. Far ahead if nothing ends it.
      - name: eligibility_rule
        data_type: varchar
        description: The rule of `bond_rule_checks` whose threshold it sets, if any.
      - name: universe
        data_type: varchar
        description: corporate or government, if it bears on only one.
      - name: country
        data_type: varchar
        description: The country, if it bears on only one.
      - name: currency
        data_type: varchar
        description: The currency, if it bears on only one.
      - name: min_amount
        data_type: double
        description: The minimum issue, for a row of `min_issue_sizes`.
      - name: source_file
        data_type: varchar
        description: The file, inside the input folder.
      - name: source_row
        data_type: bigint
        description: The row of that file.
      - name: rule_set
        data_type: varchar
        description: The rule set, if the row names one.
