-- Each floaters' rate on each calendar day, in the forms that the three methods need. A compounded rate keeps a running
-- sum of logarithms, so what it has earned between two days is a difference. window_date is the day that stands for
-- this one where the period is shifted.
with periods as (
    select floaters.rate_id, min(periods.period_start) - 45 as first_date, max(lives.last_date) + 10 as last_date
    from {{ ref('int_floating_periods') }} as periods
    inner join {{ ref('int_linked_lives') }} as lives
        on periods.bond_id = lives.bond_id and periods.coupon_date >= lives.first_date
    inner join {{ ref('int_floater_terms') }} as floaters on periods.bond_id = floaters.bond_id
    group by floaters.rate_id
),

conventions as (
    select
        * replace (coalesce(fixings_id, rate_id) as fixings_id, is_shifted and lookback_days > 0 as is_shifted),
        if(day_count = 'ACT/365', 365, 360) as days_a_year
    from {{ ref('floater_conventions') }}
    inner join periods using (rate_id)
),

rates as (
    select rate_id as fixings_id, rate_date, rate from {{ ref('stg_cash_rates') }}
),

-- The euro area's only spring holiday on a Friday.
good_fridays as (
    select distinct holiday_date from {{ ref('market_holidays') }}
    where market = 'EU' and dayname(holiday_date) = 'Friday' and month(holiday_date) in (3, 4)
),

marked as (
    select
        conventions.*,
        days.calendar_date,
        coalesce(if(good_fridays.holiday_date is null, null, conventions.is_open_on_good_friday), days.is_business_day)
            as is_open
    from conventions
    inner join {{ ref('int_business_days') }} as days
        on conventions.calendar = days.market
            and days.calendar_date between conventions.first_date and conventions.last_date
    left join good_fridays on days.calendar_date = good_fridays.holiday_date
),

days as (
    select
        *,
        count(*) filter (where is_open) over in_order as day_number,
        calendar_date - max(calendar_date) filter (where is_open) over in_order as days_closed,
        min(calendar_date) filter (where is_open) over (in_order rows between 1 following and 15 following)
            as next_open_date
    from marked
    window in_order as (partition by rate_id order by calendar_date)
),

open_days as (
    select days.rate_id, days.day_number, days.calendar_date, rates.rate from days
    left join rates on days.fixings_id = rates.fixings_id and days.calendar_date = rates.rate_date
    where days.is_open
),

observed as (
    select
        days.*,
        earned.calendar_date as earned_date,
        earned.rate as earned_pct,
        coalesce(earned.rate, 0) / 100 / days.days_a_year as daily_rate,
        ahead.calendar_date as advance_date,
        ahead.rate as advance_pct,
        if(days.is_shifted, ahead.calendar_date, days.calendar_date) as window_date,
        locked.calendar_date as lockout_date
    from days
    left join open_days as earned
        on days.rate_id = earned.rate_id
            and days.day_number - if(days.is_shifted, 0, days.lookback_days) = earned.day_number
    left join open_days as ahead
        on days.rate_id = ahead.rate_id
            and days.day_number - greatest(days.lookback_days - (not days.is_open)::integer, 0) = ahead.day_number
    left join open_days as locked
        on days.rate_id = locked.rate_id
            and days.day_number - days.lockout_days + (not days.is_open)::integer = locked.day_number
),

running as (
    select
        *,
        coalesce(sum(
            round(1e18 * ln((1 + daily_rate * (days_closed + 1)) / (1 + daily_rate * days_closed)))::hugeint
        ) over before, 0) / 1e18 as log_growth,
        lag(earned_pct) over in_order as last_pct,
        lag(earned_date) over in_order as last_rate_date,
        max(if(earned_pct is null, calendar_date, null)) over before as unfixed_date,
        max(if(earned_pct is null, earned_date, null)) over before as lacks_date
    from observed
    window
        in_order as (partition by rate_id order by calendar_date),
        before as (in_order rows between unbounded preceding and 1 preceding)
),

calculation_days as (
    select calendar_date from {{ ref('int_calendar') }}
    where is_calculation_day
)

select
    running.rate_id,
    running.calendar_date,
    running.days_a_year,
    running.next_open_date,
    running.lockout_date,
    running.advance_date,
    running.advance_pct,
    running.window_date,
    at_window.log_growth,
    -- A period that starts on a closed day earns simple interest from that day on.
    at_window.log_growth + ln(
        (1 + at_window.daily_rate * (at_window.next_open_date - at_window.calendar_date + at_window.days_closed))
        / (1 + at_window.daily_rate * at_window.days_closed)
        / (1 + at_window.daily_rate * (at_window.next_open_date - at_window.calendar_date))
    ) as opening_log_growth,
    at_window.earned_date as first_rate_date,
    at_window.last_pct,
    at_window.last_rate_date,
    at_window.unfixed_date,
    at_window.lacks_date,
    -- A fixing is published after its day. A month's last close cannot wait for its own, though it settles later.
    latest.rate_date as fixing_date,
    latest.rate as fixing_pct,
    earlier.rate_date as daily_date,
    if(running.calendar_date - earlier.rate_date <= running.max_age_days, earlier.rate, null) as daily_pct
from running
inner join running as at_window on running.rate_id = at_window.rate_id and running.window_date = at_window.calendar_date
asof inner join calculation_days on running.calendar_date >= calculation_days.calendar_date
asof left join rates as latest
    on running.fixings_id = latest.fixings_id and calculation_days.calendar_date > latest.rate_date
asof left join rates as earlier on running.fixings_id = earlier.fixings_id and running.calendar_date > earlier.rate_date
