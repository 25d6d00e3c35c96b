name: groundrules
version: 0.3.0
config-version: 2
profile: groundrules
require-dbt-version: [">=1.11.0", "<1.13.0"]

model-paths: [models]
seed-paths: [seeds]
macro-paths: [macros]
test-paths: [tests/dbt]
# The overview is left out inside another dbt project, where it would replace that project's front page.
docs-paths: [models, seeds, "{{ 'docs/dbt' if target.profile_name == 'groundrules' else 'none' }}"]
clean-targets: [target]

flags:
  send_anonymous_usage_stats: false

on-run-start: "{{ groundrules.record_build_start() }}"
on-run-end: "{{ groundrules.record_build_end(results) }}"

models:
  groundrules:
    staging:
      +schema: staging
      +materialized: view
    intermediate:
      +schema: intermediate
      +materialized: table
      14_portfolios:
        # Left out of results.duckdb. A model that reads a private one must be private too.
        +meta: {is_private: true}
      17_attribution:
        +meta: {is_private: true}
    checks:
      +schema: intermediate
      +materialized: table
    restatements:
      +schema: intermediate
      +materialized: table
    holds:
      +schema: intermediate
      +materialized: table
    marts:
      +materialized: table
      +access: public
      +contract:
        enforced: true
      +persist_docs:
        relation: true
        columns: true
      funds:
        +meta: {is_private: true}

seeds:
  groundrules:
    +schema: rules
    # A seed may gain a column between releases; an existing warehouse must follow.
    +full_refresh: true
    # See macros/warehouse/seed_path.sql.
    +fast: "{{ (target.profile_name == 'groundrules') | as_bool }}"
    +post-hook: "{{ groundrules.keep_built_in_rules() }}"
