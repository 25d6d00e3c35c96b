models:
  - name: bond_ownership
    description: >
      The ownership links from a corporate bond's issuer up to its equity member, or every link tried if it reaches
      none. No row for a member's own bond. Key: bond_id, rebalance_date, input_rows.
    columns:
      - name: bond_id
        data_type: varchar
        description: '{{ doc("bond_id") }}'
      - name: rebalance_date
        data_type: date
        description: '{{ doc("rebalance_date") }}'
      - name: step
        data_type: integer
        description: 1 for a link to the issuer's own owner, 2 for a link to that owner's, and so on.
      - name: child_id
        data_type: varchar
        description: The company that is owned.
      - name: child_name
        data_type: varchar
        description: Its name.
      - name: child_country
        data_type: varchar
        description: Its country. Every company between the issuer and the member must be US.
      - name: parent_id
        data_type: varchar
        description: The owner.
      - name: parent_name
        data_type: varchar
        description: The owner's name.
      - name: relationship
        data_type: varchar
        description: The kind of link, from the input.
      - name: voting_pct
        data_type: double
        description: The share of the votes, where the input gives it.
      - name: gives_control
        data_type: boolean
        description: Whether the link makes a subsidiary.
      - name: is_equity_parent
        data_type: boolean
        description: Whether the owner is the equity member that the bond is mapped to.
      - name: input_rows
        data_type: varchar
        description: The input file and row of the link.
