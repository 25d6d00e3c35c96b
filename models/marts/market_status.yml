models:
  - name: market_status
    description: >
      Why each government market is in or out of the WGBI, and how near it is to a threshold. Key: country,
      rebalance_date. A market has rows from its first government bond onwards. Entry and exit have different
      thresholds, so a member may have negative entry headroom.
    columns:
      - name: country
        data_type: varchar
        description: The market, as an ISO 3166 alpha-2 code.
      - name: rebalance_date
        data_type: date
        description: The month-end at which the market is tested. The result holds for the next month.
      - name: is_member
        data_type: boolean
        description: Whether the market is in the WGBI's profile.
      - name: failed_rules
        data_type: varchar
        description: >
          What keeps the market out, comma-separated: size, rating, accessibility, decision. In the month in
          which tests remove it these are the exit tests; otherwise the entry tests. An empty string for a member.
      - name: phase_in_factor
        data_type: double
        description: The share of the market's par that the index holds. 1 for a full member, 0 when out.
      - name: reason
        data_type: varchar
        description: Why the market enters, stays, exits or stays out, in words.
      - name: size_usd
        data_type: double
        description: Eligible par before any phase-in, in US dollars. Null when a spot rate is missing.
      - name: size_eur
        data_type: double
        description: Eligible par before any phase-in, in euros. Null when a spot rate is missing.
      - name: size_jpy
        data_type: double
        description: Eligible par before any phase-in, in yen. Null when a spot rate is missing.
      - name: entry_size_usd
        data_type: double
        description: The size that entry needs, in US dollars.
      - name: entry_size_eur
        data_type: double
        description: The size that entry needs, in euros.
      - name: entry_size_jpy
        data_type: double
        description: The size that entry needs, in yen.
      - name: exit_size_usd
        data_type: double
        description: The size below which a member exits, in US dollars.
      - name: exit_size_eur
        data_type: double
        description: The size below which a member exits, in euros.
      - name: exit_size_jpy
        data_type: double
        description: The size below which a member exits, in yen.
      - name: entry_size_headroom_pct
        data_type: double
        description: Percent by which the tightest of the sizes exceeds its entry threshold. Negative fails.
      - name: exit_size_headroom_pct
        data_type: double
        description: Percent by which the tightest of the sizes exceeds its exit threshold. Negative fails.
      - name: sp_rating
        data_type: varchar
        description: The S&P rating at the fixing date.
      - name: moodys_rating
        data_type: varchar
        description: The Moody's rating at the fixing date.
      - name: entry_rating_headroom
        data_type: integer
        description: Notches from the worse rating down to the entry floor. Negative fails; null without both.
      - name: exit_rating_headroom
        data_type: integer
        description: Notches from the better rating down to the exit floor. Negative fails; null without either.
      - name: accessibility_level
        data_type: integer
        description: 0, 1 or 2. Null when none is given and the criteria do not reach level 0.
      - name: level_source
        data_type: varchar
        description: The input that gave the level, market_access or market_criteria. Null when neither has a row.
      - name: unmet_criteria
        data_type: varchar
        description: For a level from market_criteria, the criteria that are not met, comma-separated.
      - name: on_watch_list
        data_type: boolean
        description: Whether the level is under review. This does not affect membership.
      - name: entry_ratings
        data_type: varchar
        description: The lowest S&P and Moody's ratings with which a market enters. It needs both.
      - name: exit_ratings
        data_type: varchar
        description: The lowest S&P and Moody's ratings with which a member stays. It needs either.
      - name: min_accessibility_level
        data_type: integer
        description: The lowest level with which a market enters or stays.
