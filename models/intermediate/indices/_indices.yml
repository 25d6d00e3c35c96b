models:
  - name: int_index_rows
    description: Every bond index as it was defined, built in, found in the input or custom.
  - name: int_index_definitions
    description: Each bond index with all that it inherits.
  - name: int_definition_issues
    description: The custom indices that are refused, with the cause.
  - name: int_index_inputs
    description: The input that each index wholly lacks, if any.
  - name: int_filter_bounds
    description: Every life, quality and size at which some filter changes its answer.
  - name: int_cells
    description: What the bonds of each cell have in common.
  - name: int_index_cells
    description: The cells that pass each index's filters.
  - name: int_rate_issues
    description: The exchange and deposit rates that an index needs and does not have.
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
