version: 2

# sources/ describes the columns. Each input table also has its defaults, source_file and source_row.
models:
  - name: stg_input_issues
    description: >
      The gate: it loads and checks the input, and stops the build on an error. Every other staging model depends on it.
      One row for each issue.
  - name: stg_releases
    description: >
      The published releases. Its hook lays the published values that stand over the input. Key: release_number.
  - name: stg_input_files
    description: >
      A row for each file that was read: its table, its path inside the input folder, its size and its SHA-256. Empty
      when another dbt project supplies the tables. Key: file.
  - name: stg_coupon_steps
    description: "Changes of coupon. Key: bond_id, effective_date."
  - name: stg_redemptions
    description: "Par repaid before maturity. Key: bond_id, effective_date, kind."
  - name: stg_exchanges
    description: >
      Par of one bond that becomes par of another, such as a 144A bond exchanged for a registered one. Key: bond_id,
      new_bond_id, effective_date.
  - name: stg_call_schedule
    description: "When, and at what price, the issuer may call. Key: bond_id, call_date."
  - name: stg_defaults
    description: "The periods in which bonds are in default. Key: bond_id, default_date."
  - name: stg_ratings
    description: "The rating history of each bond. Key: bond_id, agency, effective_date."
  - name: stg_prices
    description: "Closing bid prices. Key: bond_id, price_date, priority."
    config:
      # results.duckdb has no more of it than int_price_rows reads, to name the row behind a price.
      meta: {shared_columns: [price_date, bond_id, priority, source_file, source_row]}
  - name: stg_amounts
    description: "Par outstanding. Key: bond_id, effective_date."
  - name: stg_central_bank_holdings
    description: "Par held by the market's central bank. Key: bond_id, effective_date."
  - name: stg_fixing_dates
    description: "Fixing dates that replace the calculated ones. Key: rebalance_date."
  - name: stg_overrides
    description: "Decisions that put a bond in or out, whatever the rules say. Key: bond_id, rebalance_date."
  - name: stg_bonds
    description: "The terms of each bond. Key: bond_id."
  - name: stg_identifiers
    description: "Other names of bonds. Key: identifier."
  - name: stg_reclassifications
    description: "Changes of a bond's issuer, country or sector. Key: bond_id, effective_date."
  - name: stg_sovereign_ratings
    description: "The local-currency rating history of each government. Key: country, agency, effective_date."
  - name: stg_market_access
    description: "Market accessibility levels. Key: country, effective_date."
  - name: stg_market_criteria
    description: >
      The criteria that give a level where `market_access` has none. Key: country, criterion, effective_date.
  - name: stg_market_decisions
    description: "Announced entries and exits. Key: country, effective_date."
  - name: stg_country_scores
    description: "The measures that tilt or cap country weights. Key: country, measure, effective_date."
  - name: stg_curves
    description: >
      Government yield curves, which spreads and risk are measured against. Key: currency, curve_date, tenor_years.
  - name: stg_restatement_decisions
    description: "What the operator decides about a difference from what was published, and why. Key: restatement_id."
  - name: stg_custom_indices
    description: "The user's own bond indices. Key: index_id."
  - name: stg_custom_composites
    description: "The user's own composites, a row for each component. Key: index_id, component_id."
  - name: stg_entities
    description: "Issuers, their owners and the members of the equity indices. Key: entity_id."
  - name: stg_issuer_sectors
    description: "The sector that a fund's file gives an issuer. Key: issuer_id."
  - name: stg_ownership
    description: "Dated links from owner to owned. Key: parent_id, child_id, valid_from."
  - name: stg_equity_members
    description: >
      Membership of the Russell 1000 and 2000, a row for each share class and period. Key: entity_id, ticker,
      valid_from.
  - name: stg_fx_rates
    description: "Exchange rates, in units per US dollar. Key: currency, rate_date."
  - name: stg_cash_rates
    description: "Overnight and one-month interest rates. Key: rate_id, rate_date."
  - name: stg_inflation
    description: "Monthly price indices. Key: inflation_id, month."
  - name: stg_component_levels
    description: "Levels of the indices that composites hold. Key: component_id, level_date."
  - name: stg_official_levels
    description: "The provider's own levels, to compare ours with. Key: index_id, level_date."
  - name: stg_exclusions
    description: "A custom index's restricted list. Key: index_id, bond_id, issuer_id, valid_from."
  - name: stg_portfolios
    description: "The user's funds. Key: portfolio_id."
    config: {meta: {is_private: true}}
  - name: stg_portfolio_holdings
    description: >
      All of a fund's lots and cash at the close of a day. Cash has a cash_currency. Key: portfolio_id, holding_date,
      bond_id, lot_id, par.
    config: {meta: {is_private: true}}
  - name: stg_portfolio_trades
    description: >
      A fund's trades, with a negative par for a sale. Cash has a cash_currency. Key: portfolio_id, trade_date, bond_id,
      trade_id, par, price.
    config: {meta: {is_private: true}}
