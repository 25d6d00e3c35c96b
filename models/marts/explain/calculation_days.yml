models:
  - name: calculation_days
    description: >
      The calculation days of each universe, from its first price to its last. Key: universe, level_date.
    columns:
      - name: universe
        data_type: varchar
        description: corporate or government.
      - name: level_date
        data_type: date
        description: '{{ doc("level_date") }}'
      - name: settlement_date
        data_type: date
        description: The same day, or the last calendar day for a month's last calculation day.
      - name: month_end
        data_type: date
        description: The last calendar day of the day's month.
      - name: rebalance_date
        data_type: date
        description: The latest month-end by the day's close. On a month's last calculation day it is that month's own.
