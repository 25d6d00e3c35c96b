models:
  - name: int_profile_rules
    description: The thresholds and allowed values in force for each profile of each universe.
  - name: int_candidates
    description: The bonds that each profile considers.
  - name: int_rating_periods
    description: Both agencies' scores for a bond, in periods during which neither changes.
  - name: int_candidate_facts
    description: Everything that the rules look at, for each bond and profile.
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
