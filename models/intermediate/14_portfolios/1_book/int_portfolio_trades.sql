-- Our reading: a trade changes the latest list before its date, from that day's close until the next list. So a list of
-- the trade's own date already holds it.
with lists as (
    select *, min(settlement_date) over (partition by portfolio_id) as first_date from {{ ref('int_portfolio_lists') }}
    where is_used
),

calendar as (
    select * from {{ ref('int_calendar') }}
    where is_calculation_day
)

select
    trades.*,
    lists.holding_date,
    lists.held_to,
    calendar.calendar_date as level_date,
    calendar.settlement_date,
    -- A fund that starts at a month-end has no part in that month.
    if(calendar.month_end = lists.first_date, calendar.month_end, calendar.previous_month_end) as rebalance_date
from {{ ref('stg_portfolio_trades') }} as trades
asof inner join lists on trades.portfolio_id = lists.portfolio_id and trades.trade_date > lists.holding_date
asof inner join calendar on greatest(trades.trade_date, lists.level_date) >= calendar.calendar_date
where calendar.calendar_date <= lists.benchmark_last_date and trades.par != 0
