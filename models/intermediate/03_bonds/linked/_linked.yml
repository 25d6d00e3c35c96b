models:
  - name: int_linker_terms
    description: "Each inflation-linked bond's convention, or what it lacks. Key: bond_id."

  - name: int_floater_terms
    description: "Each floating coupon's convention, or what it lacks. Key: bond_id."

  - name: int_sovereigns
    description: "The issuers whose linkers are government bonds. Key: issuer_id."

  - name: int_linked_lives
    description: "The first and last day on which each linker and floater is valued. Key: bond_id."

  - name: int_reference_inflation
    description: "Each day's reference level, and the months that it lies between. Key: reference_id, calendar_date."

  - name: int_linker_bases
    description: "Each valued linker's terms, with its base. Key: bond_id."

  - name: int_indexed_coupons
    description: "What each linker's coupons and principal pay in money. Key: bond_id, coupon_date."

  - name: int_index_ratios
    description: "Each linker's index ratio on each calendar day. Key: bond_id, calendar_date."

  - name: int_projected_payments
    description: "The expected payments of each linker that is quoted with its inflation. Key: bond_id, from_date."

  - name: int_floating_periods
    description: "Each period of each floating coupon. Key: bond_id, coupon_date."

  - name: int_fixings
    description: "Each floaters' rate on each calendar day, with its running sum. Key: rate_id, calendar_date."

  - name: int_daily_accruals
    description: "The interest of floaters that accrue day by day. Key: bond_id, coupon_date, calendar_date."

  - name: int_floating_days
    description: "Each floater's accrued interest and rate on each calendar day. Key: bond_id, calendar_date."

  - name: int_linked_days
    description: "The index ratios and the floating interest together. Key: bond_id, calendar_date."

  - name: int_linked_gaps
    description: "The days on which a bond is not valued, for want of a figure. Key: bond_id, from_date."

  - name: int_floating_exits
    description: "The periods that a floater has left, seen from each state. Key: state_id."
