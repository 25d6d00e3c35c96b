models:
  - name: restatement_details
    description: >
      The values behind each restatement, of bonds, rates and definitions. Empty without releases. One row for each
      value that differs.
    columns:
      - name: restatement_id
        data_type: varchar
        description: The restatement, as in `restatements`.
      - name: subject
        data_type: varchar
        description: The bond, currency, rate, component, country or index concerned.
      - name: profile_id
        data_type: varchar
        description: >
          The profile, where the difference is in one: corporate, ust, or a set of markets such as level_2.
      - name: field
        data_type: varchar
        description: What differs, such as clean_price, par or is_member.
      - name: value_date
        data_type: date
        description: The date that the value is for, if it has one.
      - name: published_value
        data_type: varchar
        description: The value that the last release knew. Empty if it had none.
      - name: corrected_value
        data_type: varchar
        description: The value from the corrected input. Empty if it has none.
      - name: input_rows
        data_type: varchar
        description: >
          The file and row of the corrected value when it was found or, for a difference in a profile, the corrected
          rows of the bond, its issuer and its market. Empty for a removed row, and in a release from before 0.3.0.
