models:
  - name: int_composite_rows
    description: "The seed's and the user's definitions together. Key: index_id, component_id."

  - name: int_composite_definitions
    description: >
      Each composite with its defaults, its cash convention and everything it holds (`held_ids`). Key: index_id.

  - name: int_component_levels
    description: >
      The levels of the series that composites hold, from our bond indices or from the input. Key: component_id,
      level_date.

  - name: int_composite_calendar
    description: "The days on which each composite is calculated. Key: index_id, level_date."

  - name: int_composite_days
    description: >
      Each composite's re-weighting flag, lagged cash rate and spread cost by day. `day_number` is 0 on the base date.
      Key: index_id, level_date.

  - name: int_composite_legs
    description: >
      The input of the recursion: the daily return of each component and of cash. Where the component is another
      composite (`held_composite_id`), `leg_return` is only the currency's part. Key: index_id, level_date,
      component_id.

  - name: int_composite_returns
    description: >
      The rows of int_composite_legs with open weights, and the composite's return and level. Key: index_id, level_date,
      component_id.

  - name: int_composite_levels
    description: >
      Each composite's level and returns. `closes_whole_month` marks the days that give a monthly return. Key: index_id,
      level_date.

  - name: int_composite_indices
    description: "Each composite with its status. Key: index_id."

  - name: int_composite_differences
    description: "Published returns that the engine does not give. Key: restatement_id, index_id, level_date, part."

  - name: int_standing_composite_levels
    description: "Composites' levels, with the published returns that stand. Key: index_id, level_date."
