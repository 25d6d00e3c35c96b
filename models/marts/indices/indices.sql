-- Every index, calculated or not.
with bond_indices as (
    select * from {{ ref('int_bond_indices') }}
)

select
    index_id,
    name,
    ticker,
    family,
    parent_id,
    currency,
    is_hedged,
    is_ours,
    status
from bond_indices
