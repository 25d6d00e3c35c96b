-- Each fund on each of its benchmark's days. Our reading: a step runs from one valuation day to the next, and those are
-- the days of lists and trades, the month-ends and the last day. A last list with no par ends the fund.
-- A month-end has two rows: one closes its month, and the other opens the next.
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

days as (
    select
        portfolios.portfolio_id,
        portfolios.benchmark_id,
        definitions.profile_id,
        definitions.base_currency,
        definitions.value_currency,
        definitions.reinvests_cash,
        definitions.is_hedged,
        levels.level_date,
        levels.settlement_date,
        levels.level as benchmark_level,
        levels.settlement_date = levels.month_end as is_month_end,
        lists.holding_date,
        is_month_end or levels.level_date in (lists.level_date, last_days.last_date)
        or trade_days.level_date is not null as is_valuation_day
    from {{ ref('stg_portfolios') }} as portfolios
    inner join last_days using (portfolio_id)
    inner join {{ ref('int_index_definitions') }} as definitions on portfolios.benchmark_id = definitions.index_id
    inner join {{ ref('int_bond_index_levels') }} as levels
        on portfolios.benchmark_id = levels.index_id and last_days.last_date >= levels.level_date
    asof inner join lists on portfolios.portfolio_id = lists.portfolio_id and levels.level_date >= lists.level_date
    left join trade_days
        on portfolios.portfolio_id = trade_days.portfolio_id and levels.level_date = trade_days.level_date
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
)

-- step_date begins the step that earns the day's return. A row that `opens` has the fund after the day's trades.
select *, date_trunc('month', level_date)::date - 1 as rebalance_date, not is_month_end as opens from stepped
where step_date is not null or not is_month_end
union all
select * replace (null as step_date), settlement_date as rebalance_date, true as opens from stepped
where is_month_end
order by rebalance_date, portfolio_id, level_date
