models:
  - name: int_bond_terms
    description: >
      Each bond's terms and universe, with its market's conventions where the input gives none. Key: bond_id.

  - name: int_local_yield_terms
    description: "The method and terms of each bond whose market quotes a yield of its own. Key: bond_id."

  - name: int_coupon_cycles
    description: "The date that each bond's coupon cycle hangs on, and its way of counting days. Key: bond_id."

  - name: int_accrual_spans
    description: "Stretches of days in which accrued interest is a straight line. Key: bond_id, known_from, span_start."

  - name: int_par_events
    description: "Each payment in kind, redemption and maturity, in order. Key: bond_id, event_number."

  - name: int_coupon_runs
    description: >
      For each coupon, how long the coupons after it form an annuity. Key: bond_id, known_from, coupon_number.

  - name: int_par_histories
    description: "Each bond's amounts, par events and sinking fund, as lists. Key: bond_id."

  - name: int_exits
    description: >
      Each date on which par may be repaid, with the interest then due. Key: bond_id, known_from, kind, exit_date.

  - name: int_bond_states
    description: "The stretches between a bond's events, with running totals of what it has paid. Key: state_id."

  - name: int_state_sinks
    description: "The share of par that each future sink repays, seen from each state. Key: state_id."

  - name: int_workout_dates
    description: "Each way in which a bond may end, seen from each state. Key: workout_id."

  - name: int_workouts
    description: "What each workout pays, per 100 par. Key: state_id, is_call, is_on_notice, exit_date."

  - name: int_amounts
    description: >
      The `amounts` rows with the day each became known, and those set aside as an echo of a redemption. Key: bond_id,
      effective_date.

  - name: int_announced_calls
    description: >
      The periods in which a coming call is known to take the whole bond. Key: bond_id, event_number, valid_from.

  - name: int_predecessors
    description: >
      The bonds whose par has gone into each bond through exchanges. Key: bond_id, line_rank.

  - name: int_classifications
    description: >
      Each bond's issuer, country and sectors through time. Key: bond_id, valid_from.

  - name: int_defaults
    description: >
      Each period in which a bond is in default. Key: bond_id, default_date.

  - name: int_universe_dates
    description: "The first and last calculation day on which each universe has a price. Key: universe."

  - name: int_event_prices
    description: "A bond's last price on the day of each redemption or exchange. Key: bond_id, event_date."

  - name: int_receipts
    description: >
      The par that each exchange gives, with the new bond's running totals. Key: old_bond_id, priced_bond_id,
      from_date, par_given.
