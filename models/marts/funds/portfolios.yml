models:
  - name: portfolios
    description: >
      Every fund. Private. Key: portfolio_id.
    columns:
      - name: portfolio_id
        data_type: varchar
        description: '{{ doc("portfolio_id") }}'
      - name: name
        data_type: varchar
        description: A label for reports.
      - name: benchmark_id
        data_type: varchar
        description: Its bond index or blend.
      - name: currency
        data_type: varchar
        description: The benchmark's currency, which the fund takes.
      - name: first_date
        data_type: date
        description: Its first day. Empty if it was not calculated; data_issues says why.
      - name: last_date
        data_type: date
        description: Its benchmark's last day, or the day on which it closed.
