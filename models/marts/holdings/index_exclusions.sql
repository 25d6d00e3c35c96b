-- The bonds that a restricted list keeps out of a custom index at each rebalance.
-- depends_on: {{ ref('int_profile_checks') }}
select
    index_id,
    as_of_date as rebalance_date,
    bond_id,
    listed_issuer_id,
    reason,
    {{ input_rows(['exclusions']) }} as input_rows,
    listed_group
from {{ ref('int_exclusions') }} as exclusions
where not is_preview
