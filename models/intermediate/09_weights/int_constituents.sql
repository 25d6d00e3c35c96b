-- Each index's bonds in each profile, real or preview. Stored once a basket, and spread over indices when asked.
{{ config(materialized='view') }}

with positions as (
    select * from {{ stored('int_positions') }}
),

leg_baskets as (
    select * from {{ stored('int_leg_baskets') }}
),

legs as (
    select * from {{ stored('int_legs') }}
),

held as (
    select
        legs.index_id,
        legs.as_of_date,
        legs.rebalance_date,
        legs.is_preview,
        profile_dates.price_date,
        positions.bond_id,
        legs.currency,
        positions.par * leg_baskets.tilt_factor as par,
        positions.dirty_price,
        legs.opening_rate,
        legs.index_value
    from legs
    inner join {{ stored('int_profile_dates') }} as profile_dates on legs.as_of_date = profile_dates.as_of_date
    inner join leg_baskets
        on legs.leg_id = leg_baskets.leg_id
            and legs.index_id = leg_baskets.index_id
            and legs.as_of_date = leg_baskets.as_of_date
    inner join positions
        on leg_baskets.as_of_date = positions.as_of_date and leg_baskets.basket_id = positions.basket_id
)

select
    * exclude (index_value),
    par * dirty_price / 100 * opening_rate as market_value,
    par * dirty_price / 100 * opening_rate / index_value as weight
from held
