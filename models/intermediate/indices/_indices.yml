models:
  - name: int_profile_checks
    description: Every issue that arises before returns. An error here stops the build.
  - name: int_baskets
    description: Groups of cells that are in the same indices on the same terms.
  - name: int_positions
    description: The par of each bond in each basket of each profile.
  - name: int_leg_baskets
    description: The baskets of each index in each profile, with their tilt.
  - name: int_legs
    description: The opening value of each currency's part of each index in each profile.
  - name: int_constituents
    description: Each index's bonds in each profile, real or preview.
  - name: int_bond_indices
    description: Each bond index, with its first profile or the reason that it has none.
