models:
  - name: index_exclusions
    description: >
      The bonds that a restricted list keeps out of a custom index, and out of its children, at each rebalance. Key:
      index_id, rebalance_date, bond_id.
    columns:
      - name: index_id
        data_type: varchar
        description: '{{ doc("index_id") }}'
      - name: rebalance_date
        data_type: date
        description: A month's last calendar day.
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: listed_issuer_id
        data_type: varchar
        description: The company that the list names. Empty if it names the bond or a group.
      - name: reason
        data_type: varchar
        description: The reason that the list gives.
      - name: input_rows
        data_type: varchar
        description: The file and row of the list.
      - name: listed_group
        data_type: varchar
        description: The sector or country that the list names, such as `country JP`.
