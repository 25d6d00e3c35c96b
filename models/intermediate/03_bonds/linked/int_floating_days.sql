-- Each floater's accrued interest on each calendar day, and the coupon that it pays on a period's last. A compounded
-- rate is annualised and rounded before the margin is added. The floor and the cap bind on the sum.
{{ joins_as_written() }}

with periods as (
    select
        periods.*,
        floaters.* exclude (bond_id, coupon_frequency),
        greatest(periods.span_start, lives.first_date) as first_date,
        least(periods.coupon_date, lives.last_date) as last_date
    from {{ ref('int_floating_periods') }} as periods
    inner join {{ ref('int_floater_terms') }} as floaters on periods.bond_id = floaters.bond_id
    inner join {{ ref('int_linked_lives') }} as lives
        on periods.bond_id = lives.bond_id
            and periods.coupon_date >= lives.first_date
            and periods.span_start <= lives.last_date
),

fixings as (
    select * from {{ ref('int_fixings') }}
),

opened as (
    select
        periods.*,
        fixings.next_open_date,
        fixings.advance_date,
        fixings.advance_pct,
        fixings.window_date as opening_date,
        fixings.opening_log_growth,
        fixings.first_rate_date
    from periods
    left join fixings on periods.rate_id = fixings.rate_id and periods.period_start = fixings.calendar_date
),

days as (
    select *, first_date + unnest(range(last_date - first_date + 1))::integer as calendar_date from opened
),

fixed as (
    select
        days.* exclude (first_rate_date),
        days.calendar_date > days.period_start as has_accrued,
        case
            when days.method = 'in_advance' and days.calendar_date >= days.period_start then days.advance_pct
            when days.method != 'compounded' or not has_accrued then null
            when days.calendar_date <= days.next_open_date then fixings.last_pct
            else {{ rounded(
                '100 * (exp(fixings.log_growth - days.opening_log_growth) - 1) * fixings.days_a_year'
                ~ ' / (fixings.window_date - days.opening_date)',
                'coalesce(days.rate_places, 9)'
            ) }}
        end as period_pct,
        case
            when not has_accrued then null
            when days.method = 'daily' then daily.lacks_date
            when days.method = 'in_advance'
                then if(period_pct is null, coalesce(days.advance_date, days.period_start), null)
            when fixings.unfixed_date >= days.opening_date then fixings.lacks_date
            when period_pct is null then coalesce(fixings.lacks_date, days.period_start)
        end as lacks_date,
        coalesce(daily.fixing_date, fixings.fixing_date) as fixing_date,
        coalesce(daily.fixing_pct, fixings.fixing_pct, period_pct) as fixing_pct,
        coalesce(daily.is_locked, false) as is_locked,
        daily.accrued as daily_accrued,
        case days.method
            when 'daily' then daily.first_rate_date when 'in_advance' then days.advance_date else days.first_rate_date
        end as first_rate_date,
        case days.method
            when 'daily' then daily.last_rate_date when 'in_advance' then days.advance_date else fixings.last_rate_date
        end as last_rate_date
    from days
    left join fixings on days.rate_id = fixings.rate_id and days.calendar_date = fixings.calendar_date
    left join {{ ref('int_daily_accruals') }} as daily
        on days.bond_id = daily.bond_id
            and days.coupon_date = daily.coupon_date
            and days.calendar_date = daily.calendar_date
),

accrued as materialized (
    select
        bond_id,
        calendar_date,
        calendar_date = coupon_date as is_paid,
        case
            when not has_accrued then 0
            when lacks_date is not null then null
            when method = 'daily' then daily_accrued
            else {{ floating_rate('period_pct') }} * {{ days_between('day_basis', 'period_start', 'calendar_date') }}
                / days_a_year
        end as accrued,
        period_pct,
        fixing_date,
        fixing_pct,
        is_locked,
        if(has_accrued, first_rate_date, null) as first_rate_date,
        if(has_accrued, last_rate_date, null) as last_rate_date,
        {{ floating_rate('fixing_pct') }} as projected_rate,
        -- What the rest of this period is expected to earn, and the days until that can change.
        if(method = 'in_advance' and period_pct is not null, {{ floating_rate('period_pct') }}, projected_rate)
            as coupon_rate,
        if(
            method = 'in_advance',
            coupon_date - calendar_date,
            least(greatest(fixing_date + reset_days + 1 - calendar_date, 1), reset_days)
        ) as days_to_reset,
        lacks_date
    from fixed
),

accruing as (
    select * from accrued
    where not is_paid
),

paid as (
    select * from accrued
    where is_paid
)

-- A coupon's day ends one period and opens the next.
select
    bond_id,
    calendar_date,
    coalesce(accruing.accrued, if(accruing.bond_id is null, 0, null)) as accrued,
    paid.accrued as coupon_paid,
    accruing.* exclude (bond_id, calendar_date, is_paid, accrued, lacks_date),
    coalesce(paid.lacks_date, accruing.lacks_date) as lacks_date
from accruing
full join paid using (bond_id, calendar_date)
