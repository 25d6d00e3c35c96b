-- Index-Level Composite 4.1: the built-in and the user's composites, one row a component, as they were
-- written.
{{ config(materialized='view') }}

with built_in as (
    select * from {{ ref('composite_definitions') }}
),

custom as (
    select * from {{ ref('stg_custom_composites') }}
)

select
    * exclude (is_confirmed, source),
    'composite_definitions' as source_table
from built_in
union all by name
select
    *,
    true as is_ours,
    'custom_composites' as source_table
from custom
