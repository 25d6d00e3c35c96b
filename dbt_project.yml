name: groundrules
version: 0.1.0
config-version: 2
profile: groundrules
require-dbt-version: [">=1.11.0", "<1.13.0"]

model-paths: [models]
seed-paths: [seeds]
macro-paths: [macros]
test-paths: [tests/dbt]
clean-targets: [target]

flags:
  send_anonymous_usage_stats: false

models:
  groundrules:
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: intermediate
      +materialized: table
      # Off until int_bond_rules and int_holdings exist. Delete these lines, and market_status below, with them.
      weights: {+enabled: false}
      markets:
        int_market_sizes: {+enabled: false}
        int_market_tests: {+enabled: false}
        int_market_states: {+enabled: false}
        int_market_members: {+enabled: false}
        int_market_issues: {+enabled: false}
    marts:
      market_status: {+enabled: false}
      +materialized: table
      +access: public
      +contract:
        enforced: true
      +persist_docs:
        relation: true
        columns: true

seeds:
  groundrules:
    +schema: rules
    # A seed may gain a column between releases; an existing warehouse must follow.
    +full_refresh: true
