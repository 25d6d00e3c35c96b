-- Our reading of a currency hedge: it covers the value that a bond would have at an unchanged yield, cash included.
-- This is the rest of the value, which stays exposed. A bond without a yield is hedged at its opening price.
{{ config(materialized='view') }}

with positions as (
    select * from {{ ref('int_position_segments') }}
),

baskets as (
    select * from {{ ref('int_baskets') }}
    where is_hedged
),

prices as (
    select * from {{ ref('int_daily_prices') }}
),

states as (
    select * from {{ ref('int_bond_states') }}
),

workouts as (
    select * from {{ ref('int_workouts') }}
    where not is_call
),

opening as (
    select * from {{ ref('int_profile_analytics') }}
),

-- At one yield, everything from the next coupon on has one value for the whole segment.
hedged as (
    select
        positions.segment_id as held_segment_id,
        positions.priced_segment_id,
        positions.rebalance_date,
        positions.basket_id,
        positions.bond_id,
        positions.units,
        positions.par_factor,
        positions.opening_price,
        states.accrued_at_start,
        states.ex_dividend_coupon,
        states.accrued_per_day,
        states.cycles_at_start,
        states.days_a_cycle,
        opening.quoted_yield_pct / 100 / states.coupon_frequency as period_yield,
        if(period_yield > -1, ln(1 + period_yield), null) as rate,
        workouts.* exclude (state_id, exit_span)
    from positions
    semi join baskets on positions.basket_id = baskets.basket_id
    inner join states on positions.state_id = states.state_id
    left join opening on positions.bond_id = opening.bond_id and positions.rebalance_date = opening.as_of_date
    left join workouts on positions.state_id = workouts.state_id
),

valued as (
    select
        * exclude (times, amounts),
        {{ value_at_coupon() }} as value_at_coupon
    from hedged
),

days as (
    {{ bond_days('prices', 'valued') }}
)

select
    held_segment_id as segment_id,
    rebalance_date,
    basket_id,
    bond_id,
    price_date,
    units,
    par_factor * price_ratio * {{ unhedged_price() }} as unhedged_value
from days
