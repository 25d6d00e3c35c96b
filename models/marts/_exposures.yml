exposures:
  - name: dashboard
    label: The dashboard
    type: dashboard
    description: The pages of `groundrules dashboard`, and the PDF factsheet that it offers.
    owner: {name: Groundrules}
    depends_on:
      - ref('bond_contributions')
      - ref('bond_daily')
      - ref('bond_eligibility')
      - ref('bond_excess_returns')
      - ref('bond_floating_interest')
      - ref('bond_ownership')
      - ref('bond_return_workings')
      - ref('bond_risk')
      - ref('bond_rule_checks')
      - ref('bond_terms')
      - ref('calculation_days')
      - ref('composite_weights')
      - ref('data_issues')
      - ref('index_analytics')
      - ref('index_breakdowns')
      - ref('index_changes')
      - ref('index_constituents')
      - ref('index_contributions')
      - ref('index_effects')
      - ref('index_excess_returns')
      - ref('index_exclusions')
      - ref('index_holdings')
      - ref('index_levels')
      - ref('index_monthly_returns')
      - ref('index_performance')
      - ref('index_period_returns')
      - ref('index_preview')
      - ref('index_preview_changes')
      - ref('index_risk')
      - ref('index_trailing_returns')
      - ref('index_turnover')
      - ref('indices')
      - ref('input_rules')
      - ref('market_status')
      - ref('official_gaps')
      - ref('official_tracking')
      - ref('portfolio_analytics')
      - ref('portfolio_attribution')
      - ref('portfolio_effects')
      - ref('portfolio_exposures')
      - ref('portfolio_levels')
      - ref('portfolio_positions')
      - ref('portfolio_returns')
      - ref('portfolio_risk')
      - ref('portfolio_scenarios')
      - ref('portfolios')
      - ref('releases')
      - ref('restatement_details')
      - ref('restatement_indices')
      - ref('restatements')
      - ref('rule_set_checks')
      - ref('warehouse_info')

  - name: build_summary
    label: The summary of a build
    type: application
    description: The headline indices and counts that end `groundrules build`.
    owner: {name: Groundrules}
    depends_on:
      - ref('data_issues')
      - ref('index_levels')
      - ref('index_performance')
      - ref('indices')
      - ref('warehouse_info')

  - name: release_files
    label: Published releases
    type: application
    description: >
      The files of `groundrules publish`. Its results.duckdb, for BI tools, also holds every public table of `main`.
    owner: {name: Groundrules}
    depends_on:
      - ref('index_changes')
      - ref('index_constituents')
      - ref('index_levels')
      - ref('index_preview')
      - ref('restatements')
