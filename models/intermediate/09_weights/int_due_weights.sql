-- The months whose positions and legs this build works out again: those of int_due_holdings, or all if an index is
-- skipped that was not, or the reverse. That changes the baskets.
with digests as (
    select {{ dawn() }} as day, hash(index_id) as digest from {{ ref('int_weighting_status') }}
),

fingerprints as (
    {{ with_digests_so_far(ref('int_due_holdings')) }}
)

{{ months_that_differ('weights') }}
