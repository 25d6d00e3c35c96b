seeds:
  - name: market_holidays
    description: >
      Weekday holidays from 1984 to 2060 in the US bond market, the UK, the euro area (EU), Japan and Australia.
      They set default fixing dates and gilts' ex-dividend dates. scripts/write_holidays.py rewrites the file.
    config:
      column_types: {market: varchar, holiday_date: date}
