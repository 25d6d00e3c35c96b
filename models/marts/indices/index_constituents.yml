models:
  - name: index_constituents
    description: >
      The bonds of every bond index at every rebalance. The rows of 31 May earn June's return. Key: index_id,
      rebalance_date, bond_id.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: currency
        data_type: varchar
        description: '{{ doc("bond_currency") }}'
      - name: par
        data_type: double
        description: '{{ doc("held_par") }}'
      - name: dirty_price
        data_type: double
        description: '{{ doc("held_dirty_price") }}'
      - name: market_value
        data_type: double
        description: '{{ doc("held_market_value") }}'
      - name: weight
        data_type: double
        description: '{{ doc("held_weight") }}'
