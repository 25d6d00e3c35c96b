models:
  - name: int_market_accessibility
    description: >
      Each country's accessibility level and its source, on each fixing date and on the eve of each decision. Key:
      level_date, country. The level is null when the criteria fall short of level 0.

  - name: int_market_sizes
    description: >
      Each government market's eligible par in USD, EUR and JPY. Key: as_of_date, country. A size is null when a rate in
      `missing_spots` is needed for it. `missing_rules` lists the seed rows that its bonds lack.

  - name: int_market_tests
    description: "Each market's facts against each set's thresholds. Key: profile_id, as_of_date, country."

  - name: int_market_states
    description: "The tests, with the membership and phase-in that follow. Key: profile_id, as_of_date, country."

unit_tests:
  - name: entry_and_exit_thresholds_hold_on_both_sides
    model: int_market_tests
    given:
      - input: ref('market_lists')
        rows: []
      - input: ref('market_sets')
        format: csv
        rows: |
          profile_id,effective_date,min_accessibility_level,entry_size_usd,entry_size_eur,entry_size_jpy,exit_size_fraction,entry_worst_score,exit_worst_score
          level_2,1900-01-01,2,50,40,5000,0.5,7,10
      - input: ref('int_market_sizes')
        format: csv
        rows: |
          country,as_of_date,fixing_date,rebalance_date,size_usd,size_eur,size_jpy
          at_entry,2024-01-31,2024-01-25,2024-01-31,50,40,5000
          usd_short,2024-01-31,2024-01-25,2024-01-31,49.9,40,5000
          eur_short,2024-01-31,2024-01-25,2024-01-31,50,39.9,5000
          jpy_short,2024-01-31,2024-01-25,2024-01-31,50,40,4999
          at_exit,2024-01-31,2024-01-25,2024-01-31,25,20,2500
          usd_out,2024-01-31,2024-01-25,2024-01-31,24.9,20,2500
          eur_out,2024-01-31,2024-01-25,2024-01-31,25,19.9,2500
          jpy_out,2024-01-31,2024-01-25,2024-01-31,25,20,2499
      - input: ref('int_sovereign_ratings')
        format: csv
        rows: |
          country,as_of_date,sp_score,moodys_score
          at_entry,2024-01-31,7,7
          usd_short,2024-01-31,8,7
          eur_short,2024-01-31,7,8
          jpy_short,2024-01-31,1,
          at_exit,2024-01-31,10,11
          usd_out,2024-01-31,11,10
          eur_out,2024-01-31,11,11
          jpy_out,2024-01-31,,11
      - input: ref('int_market_accessibility')
        rows:
          - {country: at_entry, level_date: 2024-01-25, accessibility_level: 2}
          - {country: usd_short, level_date: 2024-01-25, accessibility_level: 1}
    expect:
      format: csv
      rows: |
        country,passes_entry_size,fails_exit_size,passes_entry_rating,fails_exit_rating,passes_accessibility
        at_entry,true,false,true,false,true
        usd_short,false,false,false,false,false
        eur_short,false,false,false,false,false
        jpy_short,false,false,false,false,false
        at_exit,false,false,false,false,false
        usd_out,false,true,false,false,false
        eur_out,false,true,false,true,false
        jpy_out,false,true,false,true,false
