-- Each blend's totals, and its indices' averages weighted by the amounts that they are averages over.
{{ config(materialized='ephemeral') }}

{%- set averages = {
    'coupon_pct': 'paying_par', 'average_life_years': 'life_par', 'average_quality_score': 'rated_value'
} %}

with days as (
    select *, closing_scale * spot_rate as scale from {{ ref('int_blend_days') }}
    where is_listed
),

averages as (
    select
        days.index_id,
        days.level_date,
        any_value(days.rebalance_date) as rebalance_date,
        any_value(days.settlement_date) as settlement_date,
        {% for total in ['par', 'market_value', 'dv01'] -%}
            sum(analytics.{{ total }} * days.scale) as {{ total }},
        {% endfor -%}
        {% for measure in averages | list + averaged_measures() | list -%}
            weighted_avg(
                analytics.{{ measure }}, analytics.{{ averages.get(measure, averaged_over(measure)) }} * days.scale
            ) as {{ measure }},
        {% endfor %}
    from days
    inner join {{ ref('int_index_analytics') }} as analytics
        on days.component_id = analytics.index_id and days.level_date = analytics.level_date
    group by days.index_id, days.level_date
),

counts as (
    select averages.index_id, averages.level_date, sum(counts.bond_count)::integer as bond_count
    from averages
    inner join {{ ref('int_blend_bond_counts') }} as counts using (index_id, rebalance_date)
    where averages.settlement_date >= counts.from_date and averages.settlement_date < counts.to_date
    group by averages.index_id, averages.level_date
)

select
    averages.* exclude (rebalance_date, settlement_date) replace (
        coalesce(averages.par, 0) as par, coalesce(averages.market_value, 0) as market_value
    ),
    coalesce(counts.bond_count, 0) as bond_count,
    qualities.index_quality as average_quality
from averages
left join counts using (index_id, level_date)
left join {{ qualities() }} as qualities on round(round(averages.average_quality_score, 9)) = qualities.score
