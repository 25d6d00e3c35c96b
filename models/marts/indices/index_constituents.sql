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
{%- if has_releases() %}
    and (index_id, as_of_date) not in (
        select (sets.index_id, sets.rebalance_date) from {{ stored('int_standing_constituent_sets') }} as sets
        where sets.is_held
    )
    union all by name
    select * from {{ stored('int_held_constituents') }}
{%- endif %}
