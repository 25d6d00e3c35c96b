models:
  - name: int_curves
    description: >
      Each currency's curve on each day that has risk figures, as lists of log discount factors: as given, moved up
      and down, and their slopes by key rate. Key: currency, price_date.

  - name: int_bond_spreads
    description: >
      Each bond-day's Z-spread, and its risk if it could not be called. Figures mean nothing unless is_solved.
      Key: bond_id, price_date.

  - name: int_callable_days
    description: >
      The payments and calls of each bond-day with a call ahead, as lists for the tree. Key: bond_id, price_date.

  - name: int_call_risk
    description: >
      Their OAS and risk on the Hull-White tree, and on a latest day their returns by scenario_number. Empty without a
      solution. Key: bond_id, price_date.

  - name: int_bond_risk
    description: "Each bond-day's spreads and risk, empty unless is_covered. Key: bond_id, price_date."

  - name: int_index_risk
    description: "Their averages for each bond index, with the share that they cover. Key: index_id, level_date."

  - name: int_bond_matches
    description: >
      Each bond's month, beside that of government bonds and cash with the same risk. Key: bond_id, price_date.

  - name: int_index_matches
    description: >
      The same for the covered bonds of each index. Key: index_id, level_date.

  - name: int_scenario_curves
    description: >
      The curves of each universe's latest day, if its month is due, as each scenario moves them.
      Key: curve_id, scenario_number.

  - name: int_bond_scenarios
    description: >
      The instant change in the dirty price of each bond with risk figures, in percent, on its indices' latest days.
      Key: bond_id, price_date, scenario_id.

  - name: int_index_scenarios
    description: "Their averages for each bond index, with the share that they cover. Key: index_id, scenario_id."
