-- Each basket's sums for the index averages, in the due months. Our reading: a bond in default counts in the totals
-- but not in the averages.
{{ joins_as_written() }}

with bond_days as (
    select * from {{ ref('int_bond_analytics') }}
    where {{ in_due_months('price_date') }}
),

states as (
    select * from {{ ref('int_bond_states') }}
),

-- Worked out once a bond-day, before it is joined to its several positions.
measures as (
    select
        bond_days.segment_id,
        bond_days.price_date,
        bond_days.settlement_date,
        bond_days.clean_price + bond_days.accrued as dirty_price,
        bond_days.price_ratio,
        (bond_days.yield_pct is not null)::double as has_yield,
        coalesce(bond_days.floating_rate, 0) as floating_rate,
        {% for measure, value in averaged_measures().items() -%}
            {{ value }} as {{ measure }},
        {% endfor -%}
        (bond_days.average_life_day is not null)::double as has_life,
        {{ average_life_days('bond_days') }} as average_life_days
    from bond_days
    inner join {{ ref('int_average_limits') }} as limits on bond_days.price_date = limits.level_date
),

-- A day's analytics are those of the bonds that earn its return. An index's first day has its first profile.
held as (
    select
        priced_segment_id as segment_id,
        counted_from,
        state_id,
        rebalance_date,
        basket_id,
        units * par_factor * 100 as par,
        quality_score,
        is_owed_coupon or opening_dividend = 0 as is_owed_coupon
    from {{ ref('int_position_segments') }}
    where par_factor > 0 and {{ in_due_months('(rebalance_date + 1)') }}
    union all
    select
        segments.segment_id,
        segments.counted_from,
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
    where not segments.is_followed and {{ in_due_months('positions.as_of_date') }}
),

positions as (
    select
        held.segment_id,
        held.counted_from,
        held.rebalance_date,
        held.basket_id,
        held.par,
        if(states.is_paying, held.par, 0) as paying_par,
        paying_par * states.coupon_rate as coupon_sum,
        if(held.is_owed_coupon, states.ex_dividend_coupon, 0) as owed_coupon,
        (states.is_paying and held.quality_score is not null)::double as is_rated,
        if(states.is_paying, held.quality_score, 0)::double as quality_score
    from held
    inner join states on held.state_id = states.state_id
),

days as (
    select
        positions.*,
        measures.* exclude (segment_id),
        positions.par * (measures.dirty_price + positions.owed_coupon) * measures.price_ratio / 100 as market_value
    from measures
    inner join positions using (segment_id)
    where measures.settlement_date >= positions.rebalance_date
)

select
    rebalance_date,
    basket_id,
    price_date,
    count_if(settlement_date >= counted_from)::integer as bond_count,
    sum(par) as par,
    sum(market_value) as market_value,
    sum(paying_par) as paying_par,
    sum(coupon_sum + paying_par * floating_rate) as coupon_sum,
    sum(par * has_life) as life_par,
    sum(par * average_life_days) as life_sum,
    sum(market_value * is_rated) as rated_value,
    sum(market_value * quality_score) as quality_sum,
    {% for measure in averaged_measures() -%}
        sum(market_value * {{ measure }}) as {{ measure }}_sum,
    {% endfor -%}
    sum(market_value * has_yield) as yield_value,
    -- These are empty for other bonds, which costs next to nothing.
    sum(market_value + 0 * real_yield_pct) as real_value,
    sum(market_value + 0 * discount_margin_bp) as margin_value
from days
group by rebalance_date, basket_id, price_date
-- The sums into legs then stay within a month, which fits the processor's cache.
order by rebalance_date
