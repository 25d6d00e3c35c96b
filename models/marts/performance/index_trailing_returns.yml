models:
  - name: index_trailing_returns
    description: >
      Returns over the last one, three, five and ten years, at the last level of each month, the running one
      included. No row until an index is a year old. Key: index_id, level_date.
    columns:
      - name: index_id
        data_type: varchar
        description: "{{ doc('index_id') }}"
      - name: level_date
        data_type: date
        description: "{{ doc('level_date') }}"
      - name: return_1y_pct
        data_type: double
        description: >
          The return since the same month's close a year before or, in the running month, since the last level on or
          before the same date.
      - name: return_3y_pct
        data_type: double
        description: The same over three years, compounded yearly. Empty while the index is younger.
      - name: return_5y_pct
        data_type: double
        description: The same over five years.
      - name: return_10y_pct
        data_type: double
        description: The same over ten years.
