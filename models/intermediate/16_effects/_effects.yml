models:
  - name: int_bond_effects
    description: >
      A bond's carry, roll-down, shift and shape from its month's anchor to a day, in its own currency, on 100 of par
      at issue. What a span of days earned is the difference of two rows. The rest of the gain is spread if
      is_explained, which holds for the whole month, and otherwise other. Key: bond_id, rebalance_date, level_date.
    config: {meta: {is_private: true}}

  - name: int_index_effects
    description: "Their sums for each bond index at each month's close, in percent. Key: index_id, level_date."
