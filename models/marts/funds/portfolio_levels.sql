-- Each fund and its benchmark on every day, both from 100 on the fund's first. Durations count each side's cash.
select
    days.portfolio_id,
    days.level_date,
    steps.level * if(days.is_valuation_day, 1, {{ step_growth('steps', 'days') }}) as level,
    100 * days.benchmark_level
    / first(days.benchmark_level) over (partition by days.portfolio_id order by days.level_date) as benchmark_level,
    days.holding_date,
    days.market_value,
    {{ with_cash('days.bond_duration', 'days.invested_share') }} as modified_duration,
    case
        when not days.is_month_end then {{ with_cash('benchmarks.bond_duration', 'benchmarks.invested_share') }}
        when rebalances.index_id is null then analytics.modified_duration
        else rebalances.duration_after
    end as benchmark_duration,
    days.covered_share
from {{ ref('int_portfolio_totals') }} as days
inner join {{ ref('int_portfolio_steps') }} as steps
    on days.portfolio_id = steps.portfolio_id
        and if(days.is_valuation_day, days.level_date, days.step_date) = steps.step_date
left join {{ ref('int_benchmark_days') }} as benchmarks
    on days.benchmark_id = benchmarks.index_id and days.level_date = benchmarks.level_date
left join {{ ref('int_index_analytics') }} as analytics
    on days.benchmark_id = analytics.index_id and days.level_date = analytics.level_date
left join {{ ref('index_turnover') }} as rebalances
    on days.benchmark_id = rebalances.index_id and days.level_date = rebalances.level_date and not rebalances.is_projected
where days.opens
order by days.portfolio_id, days.level_date
