models:
  - name: int_list_issues
    description: Restricted lists and base dates that name what does not exist. One row for each issue.

  - name: int_portfolio_issues
    description: What a fund's results leave out or take on trust. One row for each issue.
    config: {meta: {is_private: true}}

  - name: int_trade_issues
    description: Trades and values that stop the build, and lists that differ from the trades. One row for each issue.

  - name: int_composite_definition_issues
    description: >
      Errors that the definitions show by themselves. They stop the build before any return is calculated. One row for
      each issue.

  - name: int_definition_issues
    description: The custom indices that are refused, with the cause. One row for each issue.

  - name: int_issuer_issues
    description: Cycles, ties, overlong chains and members whose rows cannot be used. One row for each issue.

  - name: int_profile_issues
    description: Overrides that cannot apply, and doubtful redemptions and conventions. One row for each issue.

  - name: int_market_issues
    description: Errors and warnings from the tests of the market sets in use. One row for each issue.

  - name: int_market_entry_issues
    description: Markets that enter the WGBI with no decision. One row for each issue.

  - name: int_mandate_issues
    description: Custom indices with no bonds, and bonds that a list of sectors cannot judge. One row for each issue.

  - name: int_month_end_issues
    description: >
      Universes and markets without month-end prices, and a last month that a holiday leaves open. One row for each
      issue.

  - name: int_rate_issues
    description: The exchange and deposit rates that an index needs and does not have. One row for each issue.

  - name: int_weighting_issues
    description: Errors and warnings from tilts and caps. One row for each issue.

# dbt compares doubles exactly, so these figures are binary fractions.

  - name: int_linked_issues
    description: The linkers and floaters that lack a term, a month of inflation or a fixing. One row for each issue.

  - name: int_profile_checks
    description: Every issue that arises before returns. An error here stops the build. One row for each issue.

  - name: int_price_issues
    description: Stale prices, jumps, and prices on days that are not calculated. One row for each issue.

  - name: int_yield_issues
    description: Yields that could not be found. One row for each issue.

  - name: int_composite_input_issues
    description: >
      Missing or stale rates, which stop the build, and doubts about the components, which warn. One row for each issue.

  - name: int_composite_result_issues
    description: Warnings about composites that were skipped or that ended at zero. One row for each issue.

  - name: int_event_issues
    description: Warnings about defaults, amounts, redemptions and exchanges. One row for each issue.

  - name: int_official_level_issues
    description: Official levels that could not be compared with ours. One row for each issue.

  - name: int_risk_issues
    description: Stale or missing curves, and bonds that have no spread. One row for each issue.

  - name: int_bound_issues
    description: Bonds whose yield or spread counts in averages at a floor or cap. One row for each issue.
