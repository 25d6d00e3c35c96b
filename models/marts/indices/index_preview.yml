models:
  - name: index_preview
    description: >
      Next month's profile as known on each day of the latest month, weighted at that day's prices. A new issue that
      has not yet traded is valued at 100. On the month's last day it is the real profile. Key: preview_date,
      index_id, bond_id.
    columns:
      - name: preview_date
        data_type: date
        description: The calculation day whose knowledge and prices are used.
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: is_fixed
        data_type: boolean
        description: True from the fixing date, after which ratings and amounts no longer change the profile.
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
