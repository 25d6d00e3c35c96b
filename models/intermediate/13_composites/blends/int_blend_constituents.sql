-- Each blend's bonds in each profile, real or preview. A bond that is in several of its indices has one row.
{{ config(materialized='view') }}

with held as (
    select
        profiles.index_id,
        profiles.as_of_date,
        profiles.price_date,
        profiles.rebalance_date,
        profiles.is_fixed,
        profiles.is_preview,
        profiles.is_previewed,
        constituents.bond_id,
        constituents.currency,
        constituents.par * profiles.scale as par,
        constituents.dirty_price,
        constituents.market_value * profiles.scale * profiles.opening_rate as market_value,
        constituents.weight * profiles.bond_weight as weight
    from {{ stored('int_blend_profiles') }} as profiles
    inner join {{ stored('int_constituents') }} as constituents
        on profiles.component_id = constituents.index_id
            and profiles.as_of_date = constituents.as_of_date
            -- These follow, and let a query for one rebalance or preview skip the others.
            and profiles.rebalance_date = constituents.rebalance_date
            and profiles.price_date = constituents.price_date
)

select
    * exclude (par, dirty_price, market_value, weight),
    sum(held.par) as par,
    sum(held.par * held.dirty_price) / sum(held.par) as dirty_price,
    sum(held.market_value) as market_value,
    sum(held.weight) as weight
from held
group by all
