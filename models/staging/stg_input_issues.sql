-- The gate: loads the input, and stops the build if it has an error.
{{ config(
    materialized='table',
    pre_hook={'sql': '{{ load_input() }}', 'transaction': false},
    post_hook='{{ stop_on_errors(this) }}'
) }}

select * from groundrules_input.read_issues
