-- Each basket's sums for the index averages. Our reading: a bond in default counts in the totals but not in the
-- averages. Our rule: a yield counts only between a floor and a cap, so one distressed bond cannot swamp the rest.
{{ joins_as_written() }}

with bond_days as (
    select * from {{ ref('int_bond_analytics') }}
),

states as (
    select * from {{ ref('int_bond_states') }}
),

limits as (
    select
        rebalance_date,
        {{ parameter('index_yield_floor_pct', 'months.rebalance_date') }} as yield_floor,
        {{ parameter('index_yield_cap_pct', 'months.rebalance_date') }} as yield_cap
    from {{ ref('int_profile_dates') }} as months
    where not is_preview
),

-- A day's analytics are those of the bonds that earn its return. An index's first day has its first profile.
held as (
    select
        segment_id,
        state_id,
        rebalance_date,
        basket_id,
        units * par_factor * 100 as par,
        quality_score,
        is_owed_coupon or opening_dividend = 0 as is_owed_coupon
    from {{ ref('int_position_segments') }}
    where par_factor > 0
    union all
    select
        segments.segment_id,
        segments.state_id,
        positions.as_of_date as rebalance_date,
        positions.basket_id,
        positions.par,
        positions.quality_score,
        positions.is_owed_coupon
    from {{ ref('int_positions') }} as positions
    semi join {{ ref('int_bond_indices') }} as indices on positions.as_of_date = indices.start_date
    inner join {{ ref('int_segments') }} as segments
        on positions.bond_id = segments.bond_id and positions.as_of_date = last_day(segments.rebalance_date + 1)
),

positions as (
    select
        positions.segment_id,
        positions.rebalance_date,
        positions.basket_id,
        positions.par,
        positions.quality_score,
        states.coupon_rate,
        if(positions.is_owed_coupon, states.ex_dividend_coupon, 0) as owed_coupon,
        limits.yield_floor,
        limits.yield_cap
    from held as positions
    inner join states on positions.state_id = states.state_id
    inner join limits on positions.rebalance_date = limits.rebalance_date
),

days as (
    select
        positions.*,
        bond_days.* exclude (segment_id),
        {{ macaulay_duration('bond_days') }} as macaulay_duration,
        {{ average_life_days('bond_days') }} as average_life_days,
        positions.par * (bond_days.clean_price + bond_days.accrued + positions.owed_coupon) / 100 as market_value,
        {{ semi_annual('bond_days.yield_pct', 'bond_days.coupon_frequency') }} as semi_annual_yield,
        {{ semi_annual(yield_to_worst('bond_days'), 'bond_days.coupon_frequency') }} as semi_annual_worst
    from bond_days
    inner join positions using (segment_id)
    where bond_days.settlement_date >= positions.rebalance_date
),

weighted as (
    select
        *,
        if(semi_annual_yield is null, 0, market_value) as yield_value,
        if(is_paying, par, 0) as paying_par,
        if(is_paying and quality_score is not null, market_value, 0) as rated_value
    from days
)

select
    rebalance_date,
    basket_id,
    price_date,
    count(*)::integer as bond_count,
    sum(par) as par,
    sum(market_value) as market_value,
    sum(paying_par) as paying_par,
    sum(paying_par * coupon_rate) as coupon_sum,
    sum(if(average_life_days is null, 0, par)) as life_par,
    sum(par * average_life_days) as life_sum,
    sum(rated_value) as rated_value,
    sum(rated_value * quality_score) as quality_sum,
    sum(yield_value) as yield_value,
    sum(yield_value * least(greatest(semi_annual_yield, yield_floor), yield_cap)) as yield_sum,
    sum(yield_value * least(greatest(coalesce(semi_annual_worst, semi_annual_yield), yield_floor), yield_cap))
        as worst_sum,
    sum(market_value * macaulay_duration) as macaulay_sum,
    sum(market_value * modified_duration) as modified_sum,
    sum(market_value * convexity) as convexity_sum
from weighted
group by rebalance_date, basket_id, price_date
