models:
  - name: int_source_rows
    description: >
      For the dashboard, the input rows about a bond, other than its prices, and about a currency. No result reads it,
      so the published results file holds none of them. Key: subject, input_table, source_file, source_row.
