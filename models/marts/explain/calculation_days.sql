-- Russell 3000 Fixed Income 6.1 and 6.2.1: the days that each universe is calculated on.
-- depends_on: {{ ref('int_profile_checks') }}
with calendar as (
    select * from {{ ref('int_calendar') }}
    where is_calculation_day
),

universe_dates as (
    select * from {{ ref('int_universe_dates') }}
    where universe != 'mixed'
)

select
    universe_dates.universe,
    calendar.calendar_date as level_date,
    calendar.settlement_date,
    calendar.month_end,
    if(calendar.settlement_date = calendar.month_end, calendar.month_end, calendar.previous_month_end)
        as rebalance_date
from universe_dates
inner join calendar
    on calendar.calendar_date between universe_dates.first_price_date and universe_dates.last_price_date
order by universe_dates.universe, level_date
