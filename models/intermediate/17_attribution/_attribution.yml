models:
  - name: int_portfolio_bonds
    description: "The groups of each bond that a fund or a benchmark holds in a month. Key: rebalance_date, bond_id."

  - name: int_portfolio_step_groups
    description: A group's value at the ends of each step. One row for each side and end of a step in a group.

  - name: int_portfolio_month_groups
    description: >
      Each group's allocation and selection in a month, and the parts of its active gain.
      Key: portfolio_id, month_end, dimension, group_id.

  - name: int_portfolio_month_effects
    description: "Each group's active effects in a month. Key: portfolio_id, month_end, dimension, group_id."
