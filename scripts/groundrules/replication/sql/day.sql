-- What a trade list of $day aims at, and how its trades are dated. A list of holdings already holds the trades of its
-- own date, so trades on top of it take the next.
with listed as (
    select max(holding_date) as holding_date from portfolio_levels
    where portfolio_id = $fund_id::varchar and level_date = $day
),

dated as (
    select
        calendar.settlement_date,
        calendar.previous_month_end as opening_date,
        calendar.month_end,
        greatest($day, listed.holding_date + 1) as trade_date,
        case
            when calendar.settlement_date = calendar.month_end then 'rebalance'
            when exists (from index_preview where index_id = $index_id and preview_date = $day) then 'preview'
            else 'holdings'
        end as aim
    from intermediate.int_calendar as calendar
    cross join listed
    where calendar.calendar_date = $day
)

select
    dated.*,
    if(dated.aim = 'holdings', dated.opening_date, dated.settlement_date) as profile_date,
    coalesce(later.settlement_date, dated.trade_date) - dated.settlement_date as days_late
from dated
asof left join (from intermediate.int_calendar where is_calculation_day) as later
    on dated.trade_date >= later.calendar_date
