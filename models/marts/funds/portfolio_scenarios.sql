-- What each scenario would do to a fund and to its benchmark, on the latest day. Cash neither gains nor loses, and
-- bonds without risk figures count as the average of the others.
with scenarios as (
    select * from {{ ref('int_bond_scenarios') }}
),

days as (
    select totals.*, benchmarks.invested_share as benchmark_invested_share
    from {{ ref('int_portfolio_totals') }} as totals
    inner join {{ ref('int_benchmark_totals') }} as benchmarks using (portfolio_id, rebalance_date, level_date)
    where totals.opens and totals.next_valuation_date is null and not totals.is_empty
),

sides as materialized (
    select * from {{ ref('int_portfolio_sides') }}
    semi join days using (portfolio_id, level_date)
    where {{ is_among('level_date', 'price_date', ref('int_bond_scenarios')) }}
),

averages as (
    select
        sides.portfolio_id,
        sides.level_date,
        scenarios.scenario_id,
        weighted_avg(if(sides.is_benchmark, null, scenarios.return_pct), sides.market_value) as fund_pct,
        weighted_avg(if(sides.is_benchmark, scenarios.return_pct, null), sides.market_value * legs.opening_scale)
            as benchmark_pct
    from sides
    left join {{ ref('int_benchmark_legs') }} as legs using (portfolio_id, rebalance_date, level_date, index_id)
    inner join scenarios on sides.priced_bond_id = scenarios.bond_id and sides.level_date = scenarios.price_date
    group by sides.portfolio_id, sides.level_date, scenarios.scenario_id
)

select
    portfolio_id,
    averages.scenario_id,
    level_date,
    {{ with_cash('averages.fund_pct', 'days.invested_share') }} as return_pct,
    {{ with_cash('averages.benchmark_pct', 'days.benchmark_invested_share') }} as benchmark_return_pct,
    return_pct - benchmark_return_pct as active_return_pct,
    risk.coverage
from averages
inner join days using (portfolio_id, level_date)
left join {{ ref('portfolio_risk') }} as risk using (portfolio_id, level_date)
order by portfolio_id, averages.scenario_id
