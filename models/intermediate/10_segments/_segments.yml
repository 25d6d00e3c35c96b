models:
  - name: int_bond_months
    description: >
      The months in which each bond is quoted or held, with its opening price. Key: bond_id, rebalance_date.

  - name: int_segments
    description: >
      Each part of a bond's month that lies in one state, with the terms of Figure 1 that hold through it. Key:
      segment_id.

  - name: int_segment_terms
    description: "Each segment with how its state accrues. Key: segment_id."

  - name: int_carried_prices
    description: "The prices carried to days on which a constituent has none. Key: bond_id, price_date."

  - name: int_position_segments
    description: "Each position through the segments of its month. Key: segment_id, basket_id."
