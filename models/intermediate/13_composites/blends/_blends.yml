models:
  - name: int_blend_components
    description: "The bond indices beneath each blend that is calculated. Key: index_id, component_id."

  - name: int_blend_weights
    description: >
      Each bond index's weight in a blend. The blend's own cash has the same weight on every row of a day.
      Key: index_id, level_date, component_id.

  - name: int_blend_profiles
    description: >
      Each bond index in a blend's profile, real or preview. `opening_rate` turns the index's currency into the blend's.
      An empty index has no `scale`. Key: index_id, as_of_date, component_id.

  - name: int_blend_days
    description: >
      Each bond index in a blend, at a day's close (`closing_`) and after any re-weighting (`opening_`). A growth is what
      1 has become in the month. The blend's own cash, and the spread that it owes (`_cost`), are fractions of its opening
      value. Key: index_id, rebalance_date, level_date, component_id.

  - name: int_blend_constituents
    description: "Each blend's bonds in each profile. Key: index_id, as_of_date, bond_id."

  - name: int_blend_bond_counts
    description: >
      A blend's bonds, counted by the span in which they are held. `to_date` is not included. Key: index_id,
      rebalance_date, from_date, to_date.

  - name: int_blend_analytics
    description: "Each blend's rows of index_analytics. Key: index_id, level_date."

  - name: int_blend_values
    description: "The weights of a blend's risk and scenarios. Key: index_id, level_date, component_id."

  - name: int_blend_months
    description: "The weights of a blend's effects and excess returns. Key: index_id, month_end, component_id."
