-- Each fund and its benchmark on every day, both from 100 on the fund's first. Durations count each side's cash.
with rebalances as (
    select
        legs.portfolio_id,
        legs.rebalance_date,
        legs.level_date,
        sum(legs.opening_share * if(turnover.index_id is null, analytics.modified_duration, turnover.duration_after))
            as duration
    from {{ ref('int_benchmark_legs') }} as legs
    left join {{ ref('int_index_analytics') }} as analytics using (index_id, level_date)
    left join {{ ref('index_turnover') }} as turnover
        on legs.index_id = turnover.index_id and legs.level_date = turnover.level_date and not turnover.is_projected
    where legs.level_date <= legs.rebalance_date
    group by legs.portfolio_id, legs.rebalance_date, legs.level_date
)

select
    days.portfolio_id,
    days.level_date,
    steps.level * if(days.is_valuation_day, 1, {{ step_growth('steps', 'days') }}) as level,
    100 * benchmarks.benchmark_level
    / first(benchmarks.benchmark_level) over (partition by days.portfolio_id order by days.level_date)
        as benchmark_level,
    days.holding_date,
    days.market_value,
    {{ with_cash('days.bond_duration', 'days.invested_share') }} as modified_duration,
    if(days.is_month_end, rebalances.duration, {{ with_cash('benchmarks.bond_duration', 'benchmarks.invested_share') }})
        as benchmark_duration,
    days.covered_share
from {{ ref('int_portfolio_totals') }} as days
inner join {{ ref('int_benchmark_totals') }} as benchmarks using (portfolio_id, rebalance_date, level_date)
left join rebalances using (portfolio_id, rebalance_date, level_date)
inner join {{ ref('int_portfolio_steps') }} as steps
    on days.portfolio_id = steps.portfolio_id
        and if(days.is_valuation_day, days.level_date, days.step_date) = steps.step_date
where days.opens
order by days.portfolio_id, days.level_date
