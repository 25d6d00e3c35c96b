models:
  - name: source_rows
    description: >
      The input rows about a bond, other than its prices, and a currency's exchange rates, deposit rates and curves.
      They are your input, so `publish` leaves them out. Key: subject, input_table, source_file, source_row.
    config:
      meta: {is_private: true}
    columns:
      - name: subject
        data_type: varchar
        description: The bond or the currency.
      - name: input_table
        data_type: varchar
        description: The table of the input.
      - name: row_date
        data_type: date
        description: The day that the row is for, or takes effect. Empty for a bond's terms.
      - name: row_values
        data_type: varchar
        description: The row as it was read, in JSON.
      - name: source_file
        data_type: varchar
        description: The file, inside the input folder.
      - name: source_row
        data_type: bigint
        description: The row of that file.
