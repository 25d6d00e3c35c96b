-- Each fund's benchmark on each day, as its bonds make it: at the close, and after any re-weighting. Growth, cash and
-- cost are fractions of its value at the rebalance. In a blend, an index that has no bonds counts as cash.
with legs as (
    select
        legs.*,
        coalesce(indices.growth, 1) * legs.conversion_growth as leg_growth,
        if(legs.opening_scale is null, null, coalesce(indices.invested_share, 1))
        * leg_growth * legs.opening_share as invested,
        indices.bond_duration,
        indices.duration_coverage
    from {{ ref('int_benchmark_legs') }} as legs
    left join {{ ref('int_benchmark_days') }} as indices
        on legs.index_id = indices.index_id
            and legs.level_date = indices.level_date
            and legs.level_date > legs.rebalance_date
)

select
    portfolio_id,
    rebalance_date,
    level_date,
    any_value(legs.benchmark_level) as benchmark_level,
    any_value(legs.benchmark_value) as benchmark_value,
    {% for side in ['closing', 'opening'] -%}
        sum({{ side }}_share * leg_growth) + any_value(legs.{{ side }}_cash + legs.{{ side }}_cost)
            as {{ side }}_growth,
        sum(if({{ side }}_scale is null, {{ side }}_share * leg_growth, 0)) + any_value(legs.{{ side }}_cash)
            as {{ side }}_cash,
        any_value(legs.{{ side }}_cost) as {{ side }}_cost,
    {% endfor -%}
    sum(invested) / opening_growth as invested_share,
    weighted_avg(legs.bond_duration, invested * duration_coverage) as bond_duration
from legs
group by portfolio_id, rebalance_date, level_date
order by rebalance_date, portfolio_id
