-- Each fund on each of its benchmark's days. Our reading: a step runs from one valuation day to the next, and those are
-- the days of lists and trades, the month-ends, a blend's re-weightings and the last day. A last list with no par ends
-- the fund. A month-end has two rows: one closes its month, and the other opens the next.
with lists as (
    select * from {{ ref('int_portfolio_lists') }}
    where is_used
),

last_trades as (
    select portfolio_id, max(trade_date) as trade_date from {{ ref('stg_portfolio_trades') }}
    where par != 0
    group by portfolio_id
),

last_days as (
    select
        lists.portfolio_id,
        if(
            lists.is_empty and lists.holding_date >= coalesce(last_trades.trade_date, {{ dawn() }}),
            least(lists.level_date, lists.benchmark_last_date),
            lists.benchmark_last_date
        ) as last_date
    from {{ ref('int_portfolio_lists') }} as lists
    left join last_trades using (portfolio_id)
    qualify lists.holding_date = max(lists.holding_date) over (partition by lists.portfolio_id)
),

trade_days as (
    select distinct portfolio_id, level_date from {{ ref('int_portfolio_trades') }}
),

benchmarks as (
    select
        benchmark_id,
        base_currency,
        value_currency,
        reweightings,
        bool_or(indices.reinvests_cash) as reinvests_cash,
        bool_or(indices.hedges_fund) as is_hedged
    from {{ ref('int_benchmarks') }} as indices
    group by all
),

days as (
    select
        portfolios.portfolio_id,
        portfolios.benchmark_id,
        benchmarks.base_currency,
        benchmarks.value_currency,
        benchmarks.reinvests_cash,
        benchmarks.is_hedged,
        calendar.calendar_date as level_date,
        calendar.settlement_date,
        calendar.settlement_date = calendar.month_end as is_month_end,
        lists.holding_date,
        list_contains(benchmarks.reweightings, 'daily')
        or list_contains(benchmarks.reweightings, 'third_friday')
        and calendar.calendar_date = {{ third_friday('(calendar.previous_month_end + 1)') }} as reweights,
        is_month_end or reweights or calendar.calendar_date in (lists.level_date, last_days.last_date)
        or trade_days.level_date is not null as is_valuation_day
    from {{ ref('stg_portfolios') }} as portfolios
    inner join last_days using (portfolio_id)
    inner join benchmarks using (benchmark_id)
    inner join {{ ref('int_calendar') }} as calendar
        on calendar.is_calculation_day and last_days.last_date >= calendar.calendar_date
    asof inner join lists on portfolios.portfolio_id = lists.portfolio_id and calendar.calendar_date >= lists.level_date
    left join trade_days
        on portfolios.portfolio_id = trade_days.portfolio_id and calendar.calendar_date = trade_days.level_date
),

stepped as (
    select
        *,
        max(level_date) filter (where is_valuation_day) over (
            partition by portfolio_id order by level_date rows between unbounded preceding and 1 preceding
        ) as step_date,
        min(level_date) filter (where is_valuation_day) over (
            partition by portfolio_id order by level_date rows between 1 following and unbounded following
        ) as next_valuation_date
    from days
),

-- step_date begins the step that earns the day's return. A row that `opens` has the fund after the day's trades.
in_months as (
    select *, date_trunc('month', level_date)::date - 1 as rebalance_date, not is_month_end as opens from stepped
    where step_date is not null or not is_month_end
    union all
    select * replace (null as step_date), settlement_date as rebalance_date, true as opens from stepped
    where is_month_end
)

select *, {{ period_ends_of('rebalance_date') }} from in_months
order by rebalance_date, portfolio_id, level_date
