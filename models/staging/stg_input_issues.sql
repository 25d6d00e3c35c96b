-- The gate. It loads the input beside the tables in use, checks it, and puts it in use only if it has no
-- error. The rows that remain here are the warnings. Two of DuckDB's optimizers are slow on so many checks.
{{ config(
    materialized='table',
    pre_hook=[
        {'sql': '{{ load_input() }}', 'transaction': false},
        "set disabled_optimizers = 'projection_pullup,common_subplan'"
    ],
    post_hook=[
        '{{ check_given_rules(this) }}', 'reset disabled_optimizers', '{{ stop_on_errors(this) }}',
        '{{ accept_input(this) }}'
    ]
) }}

{% for relation in given_relations().values() %}
-- depends_on: {{ relation }}
{% endfor %}
{% for seed in rule_seeds() %}
-- depends_on: {{ ref(seed) }}
{% endfor %}

{{ input_issues(input_tables(), ref('rule_parameters').schema) }}
