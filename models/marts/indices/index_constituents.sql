-- Each index's bonds at each rebalance. A view: spelled out, it would be the largest table in the file.
{{ config(materialized='view') }}

select
    index_id,
    as_of_date as rebalance_date,
    bond_id,
    currency,
    par,
    dirty_price,
    market_value,
    weight
from {{ stored('int_constituents') }}
where not is_preview
    and (index_id, as_of_date) not in (
        select (held.index_id, held.rebalance_date) from {{ stored('int_held_constituents') }} as held
    )
union all by name
select * from {{ stored('int_held_constituents') }}
where bond_id is not null
union all by name
select index_id, rebalance_date, bond_id, currency, par, dirty_price, market_value, weight
from {{ stored('int_blend_constituents') }}
where not is_preview
