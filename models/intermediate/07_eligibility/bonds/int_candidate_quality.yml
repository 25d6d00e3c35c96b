models:
  - name: int_candidate_quality
    description: "Each candidate's ratings at the fixing, and its index quality. Key: as_of_date, bond_id."

unit_tests:
  - name: sp_leads_unless_only_moodys_is_investment_grade
    description: BBB- and Baa3 score 10, and BB+ and Ba1 score 11.
    model: int_candidate_quality
    given:
      - input: ref('rating_scale')
      - input: ref('int_sovereign_ratings')
        rows: [{as_of_date: 2024-05-31, country: US, sp_score: 2, moodys_score: 1}]
      - input: ref('int_inherited_ratings')
        rows: []
      - input: ref('int_candidates')
        rows:
          - &bond {bond_id: sp_lower, universe: corporate, country: US, as_of_date: 2024-05-31, fixing_date: 2024-05-24}
          - {<<: *bond, bond_id: sp_higher}
          - {<<: *bond, bond_id: moodys_only}
          - {<<: *bond, bond_id: moodys_across_the_line}
          - {<<: *bond, bond_id: sp_across_the_line}
          - {<<: *bond, bond_id: both_high_yield}
          - {<<: *bond, bond_id: cut_at_fixing}
          - {<<: *bond, bond_id: cut_after_fixing}
          - {<<: *bond, bond_id: unrated}
          - {<<: *bond, bond_id: unrated_government, universe: government}
          - {<<: *bond, bond_id: rated_government, universe: government}
      - input: ref('int_rating_periods')
        rows:
          - &always {bond_id: sp_lower, sp_score: 10, moodys_score: 6, valid_from: 2020-01-01, valid_to: 2030-01-01}
          - {<<: *always, bond_id: sp_higher, sp_score: 3}
          - {<<: *always, bond_id: moodys_only, sp_score: null}
          - {<<: *always, bond_id: moodys_across_the_line, sp_score: 11, moodys_score: 10}
          - {<<: *always, bond_id: sp_across_the_line, sp_score: 10, moodys_score: 11}
          - {<<: *always, bond_id: both_high_yield, sp_score: 12, moodys_score: 11}
          - {<<: *always, bond_id: cut_at_fixing, sp_score: 6, valid_to: 2024-05-24}
          - {<<: *always, bond_id: cut_at_fixing, sp_score: 7, valid_from: 2024-05-24}
          - {<<: *always, bond_id: cut_after_fixing, sp_score: 6, valid_to: 2024-05-25}
          - {<<: *always, bond_id: cut_after_fixing, sp_score: 7, valid_from: 2024-05-25}
          - {<<: *always, bond_id: rated_government, sp_score: null}
    expect:
      rows:
        - {bond_id: sp_lower, quality_score: 10}
        - {bond_id: sp_higher, quality_score: 3}
        - {bond_id: moodys_only, quality_score: 6}
        - {bond_id: moodys_across_the_line, quality_score: 10}
        - {bond_id: sp_across_the_line, quality_score: 10}
        - {bond_id: both_high_yield, quality_score: 12}
        - {bond_id: cut_at_fixing, quality_score: 7}
        - {bond_id: cut_after_fixing, quality_score: 6}
        - {bond_id: unrated, quality_score: null}
        - {bond_id: unrated_government, quality_score: 2}
        - {bond_id: rated_government, quality_score: 6}
