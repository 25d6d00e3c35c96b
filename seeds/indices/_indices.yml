seeds:
  - name: index_definitions
    description: >
      The built-in bond indices, one a row, with the columns of the input `custom_indices`. A child inherits what it
      leaves empty, and its filters narrow its parent's. Russell 3000 Fixed Income 1.3 and 5.2; WGBI profile,
      Modularity and Appendix 1. The 1-3 year rows have no lower bound, as eligibility already sets it. A row that
      `is_optional` never stops a build or holds a release, and yields its id to the user's.
    config:
      column_types:
        size_index: varchar
        min_life_years: double
        max_life_years: double
        country: varchar
        min_amount: double
        max_amount: double
        glic: varchar
        cobs: varchar
        min_accessibility_level: integer
        issuer_cap_pct: double
        country_cap_pct: double
        cap_exempts_top_rated: boolean
        is_hedged: boolean
        was_investment_grade: boolean
        is_optional: boolean
  - name: profile_definitions
    description: >
      The pools of bonds that indices are cut from: those that pass a rule set, and for governments those of one
      country or of a set of markets.
    config:
      column_types:
        accessibility_level: integer
        country: varchar
        base_date: date
        reinvests_cash: boolean
        rule_set: varchar
        market_set: varchar
        adds_to: varchar
        base_currency: varchar
  - name: maturity_buckets
    description: The maturity bands of Russell 3000 Fixed Income 1.3 D, and under a year. Each includes its lower bound.
    config:
      column_types: {maturity_bucket: varchar}
  - name: index_splits
    description: Parents that get one sub-index for each code of an attribute that is found in the input.
