models:
  - name: int_rating_periods
    description: "Both agencies' scores for a bond, in periods during which neither changes. Key: bond_id, valid_from."

  - name: int_sovereign_ratings
    description: "Each country's ratings at the fixing date. Key: as_of_date, country. No row before its first rating."

  - name: int_candidates
    description: >
      The bonds that each profile considers, with the profile's dates and each bond's classification. Key: as_of_date,
      bond_id.

  - name: int_candidate_facts
    description: "Everything that the rules look at, for each bond and profile. Key: as_of_date, bond_id."

  - name: int_inherited_ratings
    description: >
      The ratings that the new bond of an exchange takes from the old. Key: as_of_date, bond_id.

  - name: int_first_investment_grades
    description: "The first day on which a bond was rated investment grade. Key: bond_id."

  - name: int_bond_rules
    description: "Each candidate's verdict under its home set of rules. Key: as_of_date, bond_id."
