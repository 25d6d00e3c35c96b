models:
  - name: int_days_to_check
    description: >-
      The days that the next release would add, and the published days whose prices it would restate. For an index that
      was never published, only its last day. Key: index_id, level_date.
  - name: int_prices_to_check
    description: >-
      Each bond's price on the days to check and in the weeks before, with the day from which a price is due. is_new is
      true on a new day, false on a restated one, and null in the weeks before. Key: bond_id, price_date.
  - name: int_stale_holds
    description: >-
      Days on which much of an index has no fresh price while its market is open. One index is named for each day and
      family. Key: index_id, hold_date.
  - name: int_jump_holds
    description: >-
      Prices and rates that are far out of line with their own past and with their market. Key: file, row, message.
  - name: int_holds
    description: >-
      Every reason to hold the next release that the warehouse can tell: stale days, jumps, published levels that have
      vanished, synthetic prices among real ones, and columns of definitions that are not read.
      Key: check_name, message.

  - name: int_unguarded_indices
    description: "The optional indices that hold no release. Key: index_id."
