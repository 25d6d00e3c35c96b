-- The dates at which a profile is worked out. Russell 3000 Fixed Income 1.2.3: every month-end. WGBI profile,
-- Predictability: each earlier day of the latest month too, as a preview that knows only what that day knew.
with calendar as (
    select * from {{ ref('int_calendar') }}
),

fixing_dates as (
    select * from {{ ref('int_fixing_dates') }}
),

universe_dates as (
    select * from {{ ref('int_universe_dates') }}
),

profile_days as (
    select
        calendar.settlement_date as as_of_date,
        calendar.month_end as rebalance_date,
        calendar.calendar_date as price_date,
        list(universe_dates.universe order by universe_dates.universe) as universes
    from calendar
    inner join universe_dates
        on calendar.calendar_date between universe_dates.first_price_date and universe_dates.last_price_date
    where calendar.is_calculation_day
        and (
            calendar.settlement_date = calendar.month_end
            or calendar.month_end = last_day(universe_dates.last_price_date)
            -- A mixed index ends with one universe, and its previews need the other too.
            or exists (
                select 1 from universe_dates as mixed
                where mixed.universe = 'mixed'
                    and calendar.month_end = last_day(mixed.last_price_date)
                    and calendar.calendar_date <= mixed.last_price_date
            )
        )
    group by calendar.settlement_date, calendar.month_end, calendar.calendar_date
)

select
    profile_days.*,
    least(fixing_dates.fixing_date, profile_days.as_of_date) as fixing_date,
    profile_days.as_of_date < profile_days.rebalance_date as is_preview,
    profile_days.as_of_date >= fixing_dates.fixing_date as is_fixed,
    -- Our reading: changes of equity membership and ownership are announced by the fixing.
    if(is_fixed, profile_days.rebalance_date, profile_days.as_of_date) as membership_date
from profile_days
inner join fixing_dates using (rebalance_date)
