models:
  - name: int_checked_cells
    description: int_cells, as of the last build that passed its checks.
  - name: int_checked_index_definitions
    description: int_index_definitions, as of the last build that passed its checks.
  - name: int_checked_profile_dates
    description: int_profile_dates, as of the last build that passed its checks.
  - name: int_checked_tilt_factors
    description: int_tilt_factors, as of the last build that passed its checks.
  - name: int_checked_universe_dates
    description: int_universe_dates, as of the last build that passed its checks.
