models:
  - name: int_profile_members
    description: The bonds of each profile, with their market's phase-in.
  - name: int_profile_values
    description: Each member's accrued interest, coupon owed and dirty price.
  - name: int_holdings
    description: The one profile shape of all bond indices, with each bond's cell.
  - name: int_profile_issues
    description: Overrides that cannot apply, and doubtful redemptions and conventions.
  - name: int_month_end_issues
    description: Universes and markets without month-end prices, and a last month that a holiday leaves open.
  - name: int_index_inputs
    description: The input that each index wholly lacks, if any.
  - name: int_cells
    description: What the bonds of each cell have in common.
  - name: int_index_cells
    description: The cells that pass each index's filters.
  - name: int_rate_issues
    description: The exchange and deposit rates that an index needs and does not have.
