seeds:
  - name: rating_scale
    description: >
      Both agencies' ratings on one scale, where 1 is AAA. NR and WR have no score: they withdraw a rating.
      Russell 3000 Fixed Income 6.3.
    config:
      column_types: {rating: varchar, score: integer, is_investment_grade: boolean, is_default: boolean}
  - name: icb_industries
    description: The eleven industries of Russell 3000 Fixed Income 1.3 B, with their two-digit ICB codes.
    config:
      column_types: {icb_code: varchar}
  - name: rule_parameters
    description: >
      Every threshold, dated. A row holds for rebalances from its effective date until the next row for the same
      parameter, so a change of method is a new row and leaves earlier history alone. `is_confirmed` is false
      where the figure is general market knowledge that we could not confirm in a source.
    config:
      column_types: {effective_date: date, value: double, is_confirmed: boolean}
  - name: eligible_terms
    description: >
      The values that each rule allows, for rebalances from valid_from until valid_to: Russell 3000 Fixed Income 4.4
      and 6.1, and WGBI profile Figure 2. `free_float` lists the markets that count net of central bank holdings.
    config:
      column_types: {value: varchar, valid_from: date, valid_to: date}
  - name: rule_sets
    description: >
      The sets of bond rules. A set takes the rules, allowed values and rating floors of the one that it is based on,
      unless it has rows of its own. Its size and life are the parameters <set>_min_amount and <set>_min_life_months.
    config:
      column_types: {based_on: varchar, waives: varchar, has_short_modules: boolean, admits_step_downs: boolean}
  - name: rule_clauses
    description: The eligibility rules of each rule set, in order, and where each comes from.
    config:
      column_types: {rule_order: integer}
  - name: scenarios
    description: Our instant moves of par yields and spreads, under which each index and fund is repriced.
    config:
      column_types: {tenor_years: double, rate_move_bp: double, spread_move_bp: double}
