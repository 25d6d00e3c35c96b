models:
  - name: int_profile_members
    description: "The bonds of each profile, with their market's phase-in. Key: profile_id, as_of_date, bond_id."

  - name: int_profile_values
    description: "Each member's accrued interest, coupon owed and dirty price. Key: profile_id, as_of_date, bond_id."

  - name: int_holdings
    description: >
      The one profile shape of all bond indices, with each bond's cell. Key: profile_id, as_of_date, bond_id.

  - name: int_exclusions
    description: >
      The bonds on each custom index's restricted list in each profile. Key: index_id, as_of_date, bond_id.

  - name: int_cells
    description: "What the bonds of each cell have in common. Key: cell_id."

  - name: int_profile_analytics
    description: "The yield, duration and average life of each bond of each profile. Key: as_of_date, bond_id."

  - name: int_index_cells
    description: "The cells that pass each index's filters. Key: index_id, cell_id."

  - name: int_release_facts
    description: "Fixing dates, member markets and redeemed shares, as a release keeps them. Key: kind, subject, fact_date."

  - name: int_profile_differences
    description: >
      Where a published profile differs from the input's, and whether it stands. Key: profile_id, rebalance_date,
      bond_id, field.

  - name: int_standing_profile_members
    description: "The bonds of each profile, with the published values that stand. Key: profile_id, as_of_date, bond_id."
