models:
  - name: int_portfolio_rates
    description: >
      The exchange, hedge and deposit rates of a fund's day. Key: portfolio_id, rebalance_date, level_date, currency.

  - name: int_portfolio_carried_prices
    description: >
      Holdings on the days that their bonds have no row, with the price that stands in, if any. One row for each
      holding and day.

  - name: int_portfolio_gaps
    description: "The bonds that a step leaves out, and why. Key: portfolio_id, step_date, bond_id."

  - name: int_portfolio_values
    description: Each holding's price and market value on each day. One row for each holding and day.

  - name: int_portfolio_flows
    description: >
      What comes into cash, with the list that it belongs to.
      Key: portfolio_id, holding_date, kind, bond_id, priced_bond_id, currency, value_date.

  - name: int_portfolio_hedges
    description: The value that a fund's hedge leaves exposed. One row for each holding and day.

  - name: int_portfolio_bond_sums
    description: "A fund's bonds, added up. Key: portfolio_id, rebalance_date, level_date, currency."

  - name: int_portfolio_cash
    description: >
      A fund's cash after each day's trades, and its whole value before them.
      Key: portfolio_id, rebalance_date, level_date, currency.

  - name: int_portfolio_totals
    description: "The same in the fund's own currency. Key: portfolio_id, rebalance_date, level_date."
