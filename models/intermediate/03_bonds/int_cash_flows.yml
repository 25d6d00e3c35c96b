models:
  - name: int_cash_flows
    description: >
      What a holding of 100 par at issue receives, in order, and what is left of it. Key: bond_id, payment_date,
      event_number.

unit_tests:
  - name: redeemed_par_pays_its_price_and_accrued_and_a_default_stops_coupons
    model: int_cash_flows
    given:
      - {input: ref('int_linked_days'), rows: []}
      - {input: ref('int_floating_periods'), rows: []}
      - input: ref('int_defaults')
        rows:
          - {bond_id: default_on_the_day, default_date: 2024-07-15, end_date: 9999-12-31}
          - {bond_id: default_after, default_date: 2024-07-16, end_date: 9999-12-31}
          - {bond_id: cured_on_the_day, default_date: 2024-07-01, end_date: 2024-07-15}
      - input: ref('int_coupons')
        rows:
          - &coupon
            {bond_id: called, coupon_date: 2024-07-15, coupon_amount: 4, is_paid_in_kind: false, known_to: 9999-12-31}
          - {<<: *coupon, bond_id: cured_on_the_day}
          - {<<: *coupon, coupon_date: 2025-01-15}
          - {<<: *coupon, bond_id: default_on_the_day}
          - {<<: *coupon, bond_id: default_after}
          - {<<: *coupon, bond_id: in_kind, coupon_amount: 12.5, is_paid_in_kind: true}
          - {<<: *coupon, bond_id: in_kind, coupon_date: 2025-01-15}
      - input: ref('int_redemptions')
        rows:
          - {bond_id: called, event_date: 2024-03-15, event_number: 1, redeemed_share: 0.25, price: 102}
          - {bond_id: called, event_date: 2024-07-15, event_number: 2, redeemed_share: 1, price: 100}
      - input: ref('int_accrual_spans')
        rows:
          - bond_id: called
            known_to: 9999-12-31
            span_start: 2024-01-15
            span_end: 2024-07-15
            period_start: 2024-01-15
            day_basis: 30/360
            accrued_at_start: 0
            accrued_per_day: 0.03125
    expect:
      format: csv
      # The first call pays a quarter of 60 days at 1/32, and a quarter of 102.
      rows: |
        bond_id,payment_date,interest_paid,principal_paid,par_factor
        called,2024-03-15,0.46875,25.5,0.75
        called,2024-07-15,3,0,0.75
        called,2024-07-15,0,75,0
        cured_on_the_day,2024-07-15,4,0,1
        default_after,2024-07-15,4,0,1
        in_kind,2024-07-15,0,0,1.125
        in_kind,2025-01-15,4.5,0,1.125
