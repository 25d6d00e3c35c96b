models:
  - name: int_call_yields
    description: The lowest yield to a future call, for each bond-day on which a call could be worst.
  - name: int_bond_analytics
    description: Each bond-day's return, yields, durations and convexity.
  - name: int_basket_analytics
    description: Each basket's sums for the index averages, by day.
  - name: int_leg_analytics
    description: Each leg's sums for the index averages, with the day's exchange rate.
  - name: int_index_analytics
    description: Each bond index's totals and averages, by day.
  - name: int_price_issues
    description: Stale prices, jumps, and prices on days that are not calculated.
  - name: int_yield_issues
    description: Yields that could not be found.
