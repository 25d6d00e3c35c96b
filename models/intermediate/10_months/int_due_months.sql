-- The months whose returns, analytics and risk this build recalculates.
{{ config(post_hook='{{ groundrules.drop_tables_if_all_is_due() }}') }}

with fingerprints as (
    select * from {{ ref('int_month_fingerprints') }}
)

{{ months_that_differ('months') }}
