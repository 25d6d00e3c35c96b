seeds:
  - name: market_sets
    description: >
      The entry and exit thresholds of each set of government markets; level_2 is the WGBI's. A row holds for
      rebalances from its effective date until the set's next row. A market enters at or above every entry size
      with both ratings at `entry_worst_score` or better (7 is A-). It leaves below `exit_size_fraction` of any
      entry size, or with no rating at `exit_worst_score` or better (10 is BBB-). Where `decisions_override_tests`
      is false, a decision to exit does not remove a market that passes the set's entry tests.
    config:
      column_types:
        effective_date: date
        min_accessibility_level: integer
        entry_size_usd: double
        entry_size_eur: double
        entry_size_jpy: double
        exit_size_fraction: double
        entry_worst_score: integer
        exit_worst_score: integer
        decisions_override_tests: boolean
        is_confirmed: boolean
        one_rating_suffices: boolean
        ignores_decisions: boolean
  - name: market_lists
    description: The countries that a set of markets is limited to. A set with no row takes any.
    config:
      column_types: {market_set: varchar, country: varchar, valid_from: date, valid_to: date, is_confirmed: boolean}
  - name: accessibility_criteria
    description: >
      The 17 criteria of the WGBI profile's Figure 3, each with the lowest level that requires it. The figure has
      no key; our reading is that a filled dot is required and a hollow one is not.
    config:
      column_types: {figure_row: integer, required_from_level: integer}
  - name: weighting_tilts
    description: >
      The power to which each weighting raises each measure of `country_scores`. A row holds for rebalances from
      its effective date until the next row for the same weighting and measure; a tilt of 0 leaves the measure
      out. `score_form` is `given` for a positive score where higher is better, and `falling_logistic` for a
      ratio where lower is better. The weighting `card` starts from `climate`.
    config:
      column_types: {effective_date: date, tilt: double, is_confirmed: boolean}
    columns:
      - name: score_form
        data_tests:
          - accepted_values: {arguments: {values: [given, falling_logistic]}}
