models:
  - name: int_equity_members
    description: "The equity members that count on each as-of date, share classes summed. Key: as_of_date, entity_id."

  - name: int_control_links
    description: >
      The ownership links that give control, each with the first and last profile that it holds for. Key: parent_id,
      child_id, first_as_of_date.

  - name: int_ownership_paths
    description: >
      Each chain of control from a bond issuer up to an owner, the issuer itself included, with the span of profiles
      that it holds for. Among one issuer's paths the lowest `path_rank` is preferred. A path that closes a circle or
      passes the length limit is kept, flagged, for the issues; its source is its last link. Key: issuer_id, path_rank.

  - name: int_issuer_parents
    description: >
      The equity member that each bond issuer maps to. Key: as_of_date, issuer_id. No row when no member controls the
      issuer. `ownership_path` runs from the issuer to the member. `is_us_chain` is false when every path has a non-US
      entity between the two. `value_share` is null when the member has no style caps.

  - name: int_issuer_industries
    description: >
      The industry that `entities` gives an issuer or its nearest owner, or else its sector, for reports.
      Key: as_of_date, issuer_id.

unit_tests:
  - name: control_needs_a_report_or_more_than_half_the_votes
    model: int_control_links
    given:
      - input: ref('int_profile_dates')
        rows: [{as_of_date: 2024-01-31, rebalance_date: 2024-01-31, membership_date: 2024-01-31}]
      - input: ref('rule_parameters')
        rows: [{parameter: control_voting_pct, effective_date: 1900-01-01, value: 50}]
      - input: ref('stg_ownership')
        rows:
          - {child_id: A, relationship: subsidiary, voting_pct: 10}
          - {child_id: B, relationship: majority_owned}
          - {child_id: C, relationship: indirect_subsidiary, voting_pct: 10}
          - {child_id: D, relationship: indirect_majority_owned}
          - {child_id: E, relationship: stake, voting_pct: 50.01}
          - {child_id: F, relationship: indirect_stake, voting_pct: 50.01}
          - {child_id: half, relationship: stake, voting_pct: 50}
          - {child_id: indirect_half, relationship: indirect_stake, voting_pct: 50}
          - {child_id: starts_today, relationship: subsidiary, valid_from: 2024-01-31}
          - {child_id: starts_tomorrow, relationship: subsidiary, valid_from: 2024-02-01}
          - {child_id: ended_today, relationship: subsidiary, valid_to: 2024-01-31}
          - {child_id: ends_tomorrow, relationship: subsidiary, valid_to: 2024-02-01}
    expect:
      rows:
        - {child_id: A}
        - {child_id: B}
        - {child_id: C}
        - {child_id: D}
        - {child_id: E}
        - {child_id: F}
        - {child_id: starts_today}
        - {child_id: ends_tomorrow}
