-- The published releases. The hook checks their files, finds and measures the corrections to the input, and lays the
-- published values that stand over it. Every staged table comes after that.
-- depends_on: {{ ref('stg_input_issues') }}
-- depends_on: {{ ref('restatement_causes') }} {{ ref('headline_indices') }} {{ ref('index_definitions') }}
-- depends_on: {{ ref('rule_parameters') }} {{ ref('rating_scale') }} {{ ref('floater_conventions') }}
{{ config(materialized='table', pre_hook={'sql': "{{ review_corrections('input') }}", 'transaction': false}) }}

select * from {{ published('releases') }}
