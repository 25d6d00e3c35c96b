-- Our reading: a list is the whole fund at a close. A date that is no calculation day goes by the one before it, and a
-- date before the benchmark's first day by that day. Of the lists that fall on one day the latest counts.
with given as (
    select
        portfolio_id,
        holding_date,
        bool_and(par = 0) as is_empty,
        arg_min(source_file, source_row) as source_file,
        min(source_row) as source_row
    from {{ ref('stg_portfolio_holdings') }}
    group by portfolio_id, holding_date
),

benchmarks as (
    select distinct portfolios.portfolio_id, indices.first_date, indices.last_date
    from {{ ref('stg_portfolios') }} as portfolios
    inner join {{ ref('int_benchmarks') }} as indices using (benchmark_id)
),

calendar as (
    select * from {{ ref('int_calendar') }}
    where is_calculation_day
),

dated as (
    select
        given.*,
        benchmarks.first_date as benchmark_first_date,
        benchmarks.last_date as benchmark_last_date,
        calendar.calendar_date as level_date,
        calendar.settlement_date
    from given
    inner join benchmarks using (portfolio_id)
    asof inner join calendar on greatest(given.holding_date, benchmarks.first_date) >= calendar.calendar_date
),

chosen as (
    select
        *,
        level_date <= benchmark_last_date
        and holding_date = max(holding_date) over (partition by portfolio_id, level_date) as is_used
    from dated
)

select
    *,
    lead(settlement_date, 1, {{ never() }}) over (partition by portfolio_id, is_used order by holding_date) as held_to
from chosen
