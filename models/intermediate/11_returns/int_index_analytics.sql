-- Statement of Principles 1 and 4. Our reading: yield, duration, convexity and quality are weighted by market value,
-- and coupon and average life by par. Rating scores are averaged first and become a letter once.
{{ kept_by_month('level_date') }}
{{ joins_as_written() }}

with leg_baskets as (
    select * from {{ ref('int_leg_baskets') }}
    where {{ in_due_months('as_of_date') }} or {{ in_due_months('(as_of_date + 1)') }}
),

rates as (
    select * from {{ ref('int_leg_rates') }}
    where {{ in_due_months('price_date') }}
),

days as (
    select * from {{ ref('int_index_days') }}
    where {{ in_due_months('level_date') }}
),

scale as (
    select distinct score, index_quality from {{ ref('rating_scale') }}
),

linked_baskets as (
    select * from {{ ref('int_basket_analytics') }}
    where real_value is not null or margin_value is not null
),

summed as (
    {{ sum_into_legs(ref('int_basket_analytics'), ['bond_count'] + analytics_sums()) }}
    union all by name
    {{ sum_into_legs('linked_baskets', linked_sums()) }}
),

converted as (
    select
        legs.index_id,
        summed.*,
        if(summed.price_date > legs.rebalance_date, rates.spot_rate, legs.opening_rate) as spot_rate
    from summed
    inner join {{ ref('int_legs') }} as legs on summed.leg_id = legs.leg_id
    inner join {{ ref('int_bond_indices') }} as indices on legs.index_id = indices.index_id
    left join rates on summed.leg_id = rates.leg_id and summed.price_date = rates.price_date
    where summed.price_date > legs.rebalance_date or legs.rebalance_date = indices.start_date
),

sums as (
    select
        index_id,
        price_date as level_date,
        {% for amount in analytics_sums() + linked_sums() -%}
            sum({{ amount }} * spot_rate) as {{ amount }},
        {% endfor -%}
        if(count(yield_pct_sum) = 0, 0, sum(yield_value * spot_rate) - coalesce(sum(real_value * spot_rate), 0))
            as nominal_value,
        sum(bond_count) as bond_count
    from converted
    group by index_id, price_date
),

averages as (
    select
        index_id,
        level_date,
        coalesce(sums.bond_count, 0)::integer as bond_count,
        coalesce(sums.par, 0) as par,
        coalesce(sums.market_value, 0) as market_value,
        sums.coupon_sum / nullif(sums.paying_par, 0) as coupon_pct,
        {{ days_as_years('sums.life_sum / nullif(sums.life_par, 0)') }} as average_life_years,
        {% for measure in averaged_measures() -%}
            sums.{{ measure }}_sum / nullif(sums.{{ averaged_over(measure) }}, 0) as {{ measure }},
        {% endfor -%}
        sums.modified_duration_sum / 10000 as dv01,
        sums.quality_sum / nullif(sums.rated_value, 0) as average_quality_score,
        -- What each average is over, so that a blend can weight them.
        sums.paying_par,
        sums.life_par,
        sums.yield_value,
        sums.nominal_value,
        sums.real_value,
        sums.margin_value,
        sums.rated_value
    from days
    left join sums using (index_id, level_date)
)

select
    averages.*,
    scale.index_quality as average_quality
from averages
left join scale on round(round(averages.average_quality_score, 9)) = scale.score
