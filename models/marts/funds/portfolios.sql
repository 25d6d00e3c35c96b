-- Every fund, calculated or not.
with days as (
    select
        portfolio_id,
        min(level_date) as first_date,
        max(level_date) as last_date
    from {{ ref('int_portfolio_days') }}
    group by portfolio_id
)

select
    portfolios.portfolio_id,
    coalesce(portfolios.name, portfolios.portfolio_id) as name,
    portfolios.benchmark_id,
    benchmarks.currency,
    days.first_date,
    days.last_date
from {{ ref('stg_portfolios') }} as portfolios
inner join {{ ref('indices') }} as benchmarks on portfolios.benchmark_id = benchmarks.index_id
left join days on portfolios.portfolio_id = days.portfolio_id
