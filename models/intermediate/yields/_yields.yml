models:
  - name: int_coupon_runs
    description: For each coupon, how long the coupons after it form an annuity.
  - name: int_exits
    description: Each date on which par may be repaid, with the interest then due.
  - name: int_state_sinks
    description: The share of par that each future sink repays, seen from each state.
  - name: int_workout_dates
    description: Each way in which a bond may end, seen from each state.
  - name: int_workouts
    description: What each workout pays, per 100 par.
  - name: int_profile_analytics
    description: The yield, duration and average life of each bond of each profile.
