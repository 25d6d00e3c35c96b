models:
  - name: int_rule_rows
    description: >
      The input rows that the eligibility rules read for a bond at a rebalance. Key: rebalance_date, bond_id, rule_set.

  - name: int_group_labels
    description: "The name and order of each group in index_contributions. Key: dimension, group_id."

  - name: int_holding_moves
    description: >
      Each bond whose place in a profile changes, with the facts before and after. Key: profile_id, as_of_date, bond_id.

  - name: int_issuer_causes
    description: >
      The corporate action or review behind a change in an issuer's equity member. Key: as_of_date, issuer_id.

  - name: int_par_causes
    description: "The event behind a change in a bond's par. Key: as_of_date, bond_id."

  - name: int_change_causes
    description: "The event behind each change in a profile. Key: profile_id, as_of_date, bond_id."

  - name: int_leg_closes
    description: "Each leg's exchange rates at the close of its month. Key: leg_id."

  - name: int_bond_closes
    description: "Each held bond's gains by the close of its month, and its groups. Key: price_date, bond_id."

  - name: int_position_closes
    description: >
      Each position's interest on cash and unhedged value at the close of its month. Key: rebalance_date, basket_id,
      bond_id, price_date.

  - name: int_position_moves
    description: >
      Each position's basket, par and value before and after a rebalance. Key: as_of_date, bond_id, old_basket_id,
      new_basket_id.

  - name: int_basket_pairs
    description: >
      The indices on either side of each move between two baskets. Key: old_basket_id, new_basket_id, index_id.

  - name: int_index_changes
    description: >
      Each index's changes with their reasons, for real profiles and the latest preview. Key: index_id, as_of_date,
      bond_id.

  - name: int_index_moves
    description: >
      Each index's par and value of a bond before and after a rebalance. The bonds that stay as they were are summed in
      rows without a bond_id. Key: index_id, as_of_date, bond_id.

  - name: int_index_turnover
    description: "Each bond index's turnover and duration extension. Key: index_id, rebalance_date."

  - name: int_index_performance
    description: "Each index's returns to date, volatility and drawdown. Key: index_id, level_date."

  - name: int_index_trailing_returns
    description: "Each index's returns over whole years. Key: index_id, level_date."

  - name: int_official_gaps
    description: "Our returns less the official ones. Key: index_id, frequency, period_end."

  - name: int_index_levels
    description: "The level and returns of every index. Key: index_id, level_date."
