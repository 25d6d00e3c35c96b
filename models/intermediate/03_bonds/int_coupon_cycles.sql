-- The date that a bond's coupon cycle hangs on. Our reading: schedules run back from the end, or forward from the
-- first coupon when that is off the cycle. A cycle that hangs on a month's last day pays on last days, unless the
-- terms say otherwise, or the accrual start or first coupon has that day's number in a longer month. A bond that starts
-- to accrue in an ex-dividend period has a long first coupon, unless its terms give the date.
{{ config(materialized='view') }}

{%- set pays_on_last_days -%}
    anchor_date = last_day(anchor_date) and coalesce(stated_end_of_month, not coalesce(
        (day(accrual_start_date) = day(anchor_date) and accrual_start_date < last_day(accrual_start_date))
        or (day(first_coupon_date) = day(anchor_date) and first_coupon_date < last_day(first_coupon_date)),
        false
    ))
{%- endset %}

with terms as (
    select * from {{ ref('int_bond_terms') }}
),

business_days as (
    select * from {{ ref('int_business_days') }}
),

horizon as (
    select max(calendar_date) as last_date from {{ ref('int_calendar') }}
),

backward as (
    select
        terms.* exclude (end_of_month),
        terms.end_of_month as stated_end_of_month,
        coalesce(terms.penultimate_coupon_date, terms.fixed_end_date, terms.first_coupon_date, terms.accrual_start_date)
            as anchor_date,
        -- A perpetual's coupons are listed to the end of the calendar.
        coalesce(terms.fixed_end_date, horizon.last_date) as schedule_end_date
    from terms
    cross join horizon
    where terms.is_valued
),

backward_cycles as (
    select *, {{ pays_on_last_days }} as end_of_month from backward
),

nearest as (
    select *, {{ cycle_date(cycle_number('first_coupon_date')) }} as nearest_date from backward_cycles
),

-- A first coupon that only moved for a holiday is still on the cycle.
anchored as (
    select
        * exclude (end_of_month, nearest_date) replace (
            if(first_coupon_date not in (nearest_date, {{ paid_on('nearest_date') }}), first_coupon_date, anchor_date)
                as anchor_date
        )
    from nearest
),

cycles as (
    select *, {{ pays_on_last_days }} as end_of_month from anchored
),

open_starts as (
    select *, {{ cycle_number('accrual_start_date') }} as start_number from cycles
    where first_coupon_date is null and ex_dividend_days is not null and coupon_type not in ('zero', 'pik')
),

first_cycles as (
    select *, start_number + ({{ cycle_date('start_number') }} <= accrual_start_date)::integer as first_number
    from open_starts
),

first_dates as (
    select
        *,
        {{ cycle_date('first_number') }} as short_date,
        {{ cycle_date('(first_number + 1)') }} as long_date
    from first_cycles
),

issued_ex_dividend as (
    select
        first_dates.bond_id,
        first_dates.long_date
    from first_dates
    left join business_days as first_day
        on first_dates.ex_dividend_calendar = first_day.market
            and first_dates.accrual_start_date = first_day.calendar_date
    left join business_days as eve
        on first_dates.ex_dividend_calendar = eve.market and first_dates.short_date - 1 = eve.calendar_date
    where first_dates.short_date < first_dates.anchor_date
        and first_dates.ex_dividend_days >= if(
            first_dates.ex_dividend_calendar is null,
            first_dates.short_date - first_dates.accrual_start_date,
            eve.business_day_number - first_day.business_day_number + 1
        )
),

dated as (
    select cycles.* replace (coalesce(cycles.first_coupon_date, issued_ex_dividend.long_date) as first_coupon_date)
    from cycles
    left join issued_ex_dividend using (bond_id)
)

select
    * replace (
        {{ paid_on('first_coupon_date') }} as first_coupon_date,
        {{ paid_on('penultimate_coupon_date') }} as penultimate_coupon_date
    ),
    case
        when day_count like 'ACT%' then 'actual'
        -- The February rule of 30/360 US applies only to bonds that pay at month-end. Bond basis has none.
        when day_count = '30/360' and end_of_month then '30/360 EOM'
        when day_count = '30/360 BOND BASIS' then '30/360'
        else day_count
    end as day_basis
from dated
