-- 31 CFR 356, appendix B: each calendar day earns the latest auction's rate plus the margin, floored day by day and
-- rounded to nine places. In a lock-out, which runs through an issue, a reopening or a coupon, the rate is that of the
-- day before it. Our reading: a reopening is a rise in the amount, and locks no day's interest before it is announced.
with periods as (
    select periods.*, floaters.* exclude (bond_id, coupon_frequency), lives.last_date
    from {{ ref('int_floating_periods') }} as periods
    inner join {{ ref('int_floater_terms') }} as floaters on periods.bond_id = floaters.bond_id
    inner join {{ ref('int_linked_lives') }} as lives
        on periods.bond_id = lives.bond_id and periods.coupon_date >= lives.first_date
    where floaters.method = 'daily'
),

fixings as (
    select * from {{ ref('int_fixings') }}
),

events as (
    select bond_id, unnest([period_start, coupon_date]) as event_date, {{ dawn() }} as known_date from periods
    union
    select bond_id, issue_date as event_date, {{ dawn() }} as known_date from {{ ref('int_bond_terms') }}
    where is_floater
    union
    select bond_id, effective_date as event_date, announce_date as known_date from {{ ref('int_amounts') }}
    where amount > amount_before
),

lockouts as (
    select events.*, fixings.lockout_date, greatest(fixings.lockout_date, events.known_date - 1) as from_date
    from events
    inner join {{ ref('int_floater_terms') }} as floaters on events.bond_id = floaters.bond_id
    inner join fixings on floaters.rate_id = fixings.rate_id and events.event_date = fixings.calendar_date
    where floaters.method = 'daily' and floaters.lockout_days > 0
),

locked_days as (
    select bond_id, calendar_date, min(lockout_date) - 1 as rate_day
    from (select *, from_date + unnest(range(event_date - from_date + 1))::integer as calendar_date from lockouts)
            as each_day
    group by bond_id, calendar_date
),

days as (
    select *, period_start + unnest(range(least(coupon_date, last_date) - period_start + 1))::integer as calendar_date
    from periods
),

earned as (
    select
        days.*,
        fixings.daily_date as fixing_date,
        fixings.daily_pct as fixing_pct,
        locked_days.rate_day is not null as is_locked,
        {{ floating_rate('fixings.daily_pct') }} / days.days_a_year as day_pct,
        ({{ rounded('day_pct', 9) }})::decimal(18, 9) as interest
    from days
    left join locked_days on days.bond_id = locked_days.bond_id and days.calendar_date = locked_days.calendar_date
    left join fixings
        on days.rate_id = fixings.rate_id and coalesce(locked_days.rate_day, days.calendar_date) = fixings.calendar_date
)

select
    bond_id,
    coupon_date,
    calendar_date,
    fixing_date,
    fixing_pct,
    is_locked,
    first_value(fixing_date) over before as first_rate_date,
    last_value(fixing_date) over before as last_rate_date,
    coalesce(sum(interest) over before, 0)::double as accrued,
    min(if(interest is null, calendar_date - 1, null)) over before as lacks_date
from earned
window
    before as (
        partition by bond_id, coupon_date order by calendar_date rows between unbounded preceding and 1 preceding
    )
