-- How much of each bond index a benchmark holds on each of a fund's days. A bond index holds the whole of itself.
-- A blend's weights follow from all its past, so no table that is kept by month may read this one.
with days as (
    select portfolio_id, benchmark_id as index_id, rebalance_date, level_date from {{ ref('int_portfolio_days') }}
),

index_values as (
    select distinct index_id, as_of_date as rebalance_date, index_value from {{ ref('int_legs') }}
    semi join days using (index_id)
)

select
    days.*,
    levels.level as benchmark_level,
    index_values.index_value as benchmark_value,
    1::double as conversion,
    1::double as conversion_growth,
    {% for side in ['closing', 'opening'] -%}
        1::double as {{ side }}_share,
        if(index_values.index_value is null, null, 1::double) as {{ side }}_scale,
        0::double as {{ side }}_cash,
        0::double as {{ side }}_cost,
    {% endfor %}
from days
inner join {{ ref('int_bond_index_levels') }} as levels using (index_id, level_date)
left join index_values using (index_id, rebalance_date)
union all by name
select
    days.* replace (blends.component_id as index_id),
    levels.level as benchmark_level,
    blends.blend_value as benchmark_value,
    blends.closing_rate as conversion,
    blends.closing_rate / blends.opening_rate as conversion_growth,
    {% for side in ['closing', 'opening'] -%}
        blends.{{ side }}_share,
        blends.{{ side }}_scale,
        blends.{{ side }}_cash,
        blends.{{ side }}_cost,
    {% endfor %}
from days
inner join {{ ref('int_blend_days') }} as blends using (index_id, rebalance_date, level_date)
left join {{ ref('int_standing_composite_levels') }} as levels using (index_id, level_date)
order by rebalance_date, portfolio_id
