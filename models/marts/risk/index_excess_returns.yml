models:
  - name: index_excess_returns
    description: >
      Each bond index's and blend's local return against par government bonds and cash with the same opening key-rate durations,
      for each month and for the latest month to date. Key: index_id, month_end.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: month_end
        data_type: date
        description: The month's last calendar day.
      - name: level_date
        data_type: date
        description: The last day counted. In the latest month it is the last day with prices.
      - name: excess_return_pct
        data_type: double
        description: The local return less the government return, in percentage points. Empty when no bond is covered.
      - name: government_return_pct
        data_type: double
        description: The return of those government bonds and cash, in percent.
      - name: local_return_pct
        data_type: double
        description: The covered bonds' return in their own currencies, in percent. With a coverage of 1 it is the index's.
      - name: coverage
        data_type: double
        description: The share of the opening market value that had key-rate durations, as a fraction.
