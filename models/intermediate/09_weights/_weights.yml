models:
  - name: int_weighting_holdings
    description: >
      The bonds of each index that sets a tilt or a cap, after its style. Key: index_id, as_of_date, bond_id.

  - name: int_tilt_buckets
    description: "A tilted index's value before the tilt. Key: index_id, as_of_date, country, maturity_bucket."

  - name: int_card_buckets
    description: "CaRD's yield curve and objective. Key: index_id, as_of_date, country, maturity_bucket."

  - name: int_card_factors
    description: >
      CaRD's factor on each bucket that has analytics; 0 for a bucket that it does not choose. Key: index_id,
      as_of_date, country, maturity_bucket.

  - name: int_tilt_scores
    description: >
      Each score that a tilt needs, null when it is missing. Key: index_id, as_of_date, country, measure. `is_published`
      says that some country of the index has the measure on that date.

  - name: int_weighting_status
    description: >
      The tilted indices, sub-indices included, that are skipped, and the scores that they lack. Key: index_id.

  - name: int_tilt_factors
    description: >
      What multiplies par in each index that sets a weighting. Key: index_id, as_of_date, country, maturity_bucket. It
      has no rows for the dates before its scores start, and holds nothing on them.

  - name: int_cap_groups
    description: "A capped index's value before the cap. Key: index_id, as_of_date, issuer_id, country."

  - name: int_country_caps
    description: "The country cap's factors, in proportion only. Key: index_id, as_of_date, country."

  - name: int_issuer_caps
    description: "The weight and factor after both caps. Key: index_id, as_of_date, issuer_id, country."

  - name: int_baskets
    description: "Groups of cells that are in the same indices on the same terms. Key: basket_id."

  - name: int_positions
    description: "The par of each bond in each basket of each profile. Key: as_of_date, basket_id, bond_id."

  - name: int_leg_baskets
    description: "The baskets of each index in each profile, with their tilt. Key: leg_id, basket_id."

  - name: int_legs
    description: "The opening value of each currency's part of each index in each profile. Key: leg_id."

  - name: int_bond_indices
    description: "Each bond index, with its first profile or the reason that it has none. Key: index_id."

  - name: int_constituents
    description: "Each index's bonds in each profile, real or preview. Key: index_id, as_of_date, bond_id."

  - name: int_leg_rates
    description: "Each leg's spot and hedge rates on each day of its month. Key: leg_id, price_date."

unit_tests:
  - name: card_takes_the_best_pair_at_the_same_duration
    description: >
      Duration is 4 in both countries. Half of each end earns 2, which beats a middle bucket that earns 1.875
      and loses to one that earns 2.125.
    model: int_card_factors
    given:
      - input: ref('int_card_buckets')
        format: csv
        rows: |
          index_id,as_of_date,country,maturity_bucket,value,modified_duration,carry_and_roll_pct
          CARD,2024-01-31,DE,1_3,1,2,1
          CARD,2024-01-31,DE,3_5,2,4,1.875
          CARD,2024-01-31,DE,5_7,1,6,3
          CARD,2024-01-31,FR,1_3,1,2,1
          CARD,2024-01-31,FR,3_5,2,4,2.125
          CARD,2024-01-31,FR,5_7,1,6,3
    expect:
      format: csv
      rows: |
        country,maturity_bucket,factor
        DE,1_3,2
        DE,3_5,0
        DE,5_7,2
        FR,1_3,0
        FR,3_5,2
        FR,5_7,0

  - name: a_cap_spreads_its_excess_until_none_is_over
    description: >
      In `cascade`, A's excess lifts B from the cap to 37.5%, so B is capped too, and the 25% that the others
      had doubles. In `at_cap` nobody is over. In `too_few`, two issuers get half each.
    model: int_issuer_caps
    given:
      - input: ref('int_country_caps')
        rows: []
      - input: ref('int_cap_groups')
        format: csv
        rows: |
          index_id,as_of_date,issuer_id,issuer_cap,value
          cascade,2024-01-31,A,0.25,8
          cascade,2024-01-31,B,0.25,4
          cascade,2024-01-31,C,0.25,2
          cascade,2024-01-31,D,0.25,1
          cascade,2024-01-31,E,0.25,1
          at_cap,2024-01-31,A,0.5,2
          at_cap,2024-01-31,B,0.5,1
          at_cap,2024-01-31,C,0.5,1
          too_few,2024-01-31,A,0.25,7
          too_few,2024-01-31,B,0.25,1
    expect:
      format: csv
      rows: |
        index_id,issuer_id,weight
        cascade,A,0.25
        cascade,B,0.25
        cascade,C,0.25
        cascade,D,0.125
        cascade,E,0.125
        at_cap,A,0.5
        at_cap,B,0.25
        at_cap,C,0.25
        too_few,A,0.5
        too_few,B,0.5
