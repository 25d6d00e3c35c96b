models:
  - name: int_price_rows
    description: "The input row behind a bond's price on a day. Key: bond_id, price_date."

  - name: int_quoted_months
    description: >
      The days of each month on which a bond has a price, for each priority of source. Key: bond_id, month_end,
      priority.

  - name: int_spot_rates
    description: "Each currency's spot rate on every calendar day that has a recent one. Key: currency, calendar_date."

  - name: int_forward_rates
    description: >
      Each currency's one-month forward rate on every calendar day that has a recent one. Key: currency, calendar_date.

  - name: int_inflation
    description: "Each month's level of each price index. Key: inflation_id, month."

  - name: int_deposit_rates
    description: >
      Each currency's one-month deposit rate on every day, with the interest summed to that day. Key: currency,
      calendar_date.

  - name: int_outranked_prices
    description: "The days on which a backup source gives way to a better one. Key: bond_id, month_end, priority."

  - name: int_quotes
    description: "The one price that counts for a bond on a calculation day. Key: bond_id, price_date."
