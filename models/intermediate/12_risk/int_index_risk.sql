-- Our reading: an index's risk is that of the bonds that earn the day's return, weighted by market value, as its
-- yield is. Bonds without figures are left out of the averages, and coverage is the share that is left.
{{ kept_by_month('level_date') }}
{{ joins_as_written() }}
{%- set measures = risk_measures() %}

with bond_risk as (
    select
        bonds.* replace (
            {% for measure in measures -%}
                {{ bounded_risk(measure, 'bonds.' ~ measure) }} as {{ measure }}{{ ',' if not loop.last }}
            {% endfor %}
        )
    from {{ ref('int_bond_risk') }} as bonds
    inner join {{ ref('int_average_limits') }} as limits on bonds.price_date = limits.level_date
    where bonds.is_covered and {{ in_risk_months('bonds.price_date') }}
),

risk_days as (
    select distinct price_date from {{ ref('int_curve_days') }}
    where is_risk_day and {{ in_due_months('price_date') }}
),

leg_baskets as (
    select * from {{ ref('int_leg_baskets') }}
    where {{ in_risk_months('as_of_date') }} or {{ in_risk_months('(as_of_date + 1)') }}
),

legs as (
    select * from {{ ref('int_legs') }}
),

indices as (
    select * from {{ ref('int_bond_indices') }}
),

-- An index's first day has its first profile.
held as (
    select
        priced_segment_id as segment_id,
        rebalance_date,
        basket_id,
        units * par_factor as units,
        is_owed_coupon or opening_dividend = 0 as is_owed_coupon
    from {{ ref('int_position_segments') }}
    where par_factor > 0 and {{ in_risk_months('(rebalance_date + 1)') }}
    union all
    select
        bond_risk.segment_id,
        positions.as_of_date as rebalance_date,
        positions.basket_id,
        positions.par / 100 as units,
        positions.is_owed_coupon
    from {{ ref('int_positions') }} as positions
    semi join indices on positions.as_of_date = indices.start_date
    inner join bond_risk on positions.bond_id = bond_risk.bond_id and positions.as_of_date = bond_risk.settlement_date
    where positions.as_of_date = bond_risk.month_end and {{ in_risk_months('positions.as_of_date') }}
),

days as (
    select
        held.rebalance_date,
        held.basket_id,
        bond_risk.*,
        held.units * (bond_risk.dirty_price + if(held.is_owed_coupon, bond_risk.ex_dividend_coupon, 0)) as market_value
    from held
    inner join bond_risk using (segment_id)
    where bond_risk.settlement_date >= held.rebalance_date
),

baskets as (
    select
        rebalance_date,
        basket_id,
        price_date,
        {% for measure in measures -%}
            sum(market_value * {{ measure }}) as {{ measure }},
        {% endfor -%}
        sum(market_value) as covered_value
    from days
    group by rebalance_date, basket_id, price_date
),

totals as (
    select
        rebalance_date,
        basket_id,
        price_date,
        analytics.market_value,
        baskets.* exclude (rebalance_date, basket_id, price_date)
    from {{ ref('int_basket_analytics') }} as analytics
    semi join risk_days using (price_date)
    left join baskets using (rebalance_date, basket_id, price_date)
),

summed as (
    {{ sum_into_legs('totals', ['market_value', 'covered_value'] + measures) }}
),

rates as (
    select rates.* from {{ ref('int_leg_rates') }} as rates
    semi join risk_days using (price_date)
    where {{ in_risk_months('rates.price_date') }}
),

converted as (
    select
        legs.index_id,
        summed.*,
        if(summed.price_date > legs.rebalance_date, rates.spot_rate, legs.opening_rate) as spot_rate
    from summed
    inner join legs on summed.leg_id = legs.leg_id
    inner join indices on legs.index_id = indices.index_id
    left join rates on summed.leg_id = rates.leg_id and summed.price_date = rates.price_date
    where summed.price_date > legs.rebalance_date or legs.rebalance_date = indices.start_date
)

select
    index_id,
    price_date as level_date,
    {% for measure in measures -%}
        sum({{ measure }} * spot_rate) / nullif(sum(covered_value * spot_rate), 0) as {{ measure }},
    {% endfor -%}
    round(coalesce(sum(covered_value * spot_rate), 0) / nullif(sum(market_value * spot_rate), 0), 12) as coverage
from converted
group by index_id, price_date
