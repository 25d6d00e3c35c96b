-- WGBI profile, Predictability: next month's profile as known on each day of the latest month.
{{ config(materialized='view') }}

with constituents as (
    select * from {{ stored('int_constituents') }}
),

profile_dates as (
    select * from {{ stored('int_profile_dates') }}
),

indices as (
    select * from {{ stored('int_bond_indices') }}
),

universe_dates as (
    select * from {{ stored('int_universe_dates') }}
),

preview_days as (
    select
        indices.index_id,
        profile_dates.*
    from indices
    inner join universe_dates on indices.family = universe_dates.universe
    inner join profile_dates on last_day(universe_dates.last_price_date) = profile_dates.rebalance_date
)

select
    preview_days.price_date as preview_date,
    constituents.index_id,
    constituents.bond_id,
    constituents.rebalance_date,
    preview_days.is_fixed,
    constituents.currency,
    constituents.par,
    constituents.dirty_price,
    constituents.market_value,
    constituents.weight
from constituents
inner join preview_days using (index_id, as_of_date)
union all by name
select * exclude (as_of_date, price_date, is_preview, is_previewed), price_date as preview_date
from {{ stored('int_blend_constituents') }}
where is_previewed
