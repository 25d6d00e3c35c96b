models:
  - name: int_benchmarks
    description: >
      The bond indices of each benchmark that is calculated. The currencies, dates and re-weightings are the
      benchmark's, and the rest the index's. Key: benchmark_id, index_id.

  - name: int_portfolio_lists
    description: >
      Each list of holdings, the day that it counts for, and the close at which the next replaces it.
      Key: portfolio_id, holding_date.

  - name: int_portfolio_trades
    description: The trades that count, each with its day and the list that it changes. One row for each trade.

  - name: int_portfolio_days
    description: >
      Each fund on each day of its benchmark, with the list in force and its steps.
      Key: portfolio_id, rebalance_date, level_date.

  - name: int_portfolio_repayments
    description: The cash of listed bonds that are repaid before the list settles. One row for each list and bond.

  - name: int_portfolio_lots
    description: The bonds that lists and trades bring in, as units of par at issue. One row for each lot.

  - name: int_portfolio_spells
    description: >
      The units of each bond between the closes at which they change.
      Key: portfolio_id, bond_id, priced_bond_id, received_date, was_repaid, held_from.

  - name: int_portfolio_dividends
    description: >
      The coupons that par taken on or sold ex-dividend leaves behind. Key: portfolio_id, bond_id, held_from, held_to.

  - name: int_portfolio_holdings
    description: >
      A fund's par of a bond on a stretch of one month's days. One row for each spell and state in a month.
