-- Each floater's interest on each calendar day, with the terms and the span of fixings behind it.
{{ config(materialized='view') }}

with days as (
    select * from {{ stored('int_floating_days') }}
),

floaters as (
    select * from {{ stored('int_floater_terms') }}
),

periods as (
    select * from {{ stored('int_floating_periods') }}
),

rates as (
    select * from {{ stored('stg_cash_rates') }}
)

select
    days.bond_id,
    days.calendar_date,
    floaters.rate_id,
    floaters.fixings_id,
    floaters.method,
    floaters.margin_pct,
    floaters.floor_pct,
    floaters.cap_pct,
    periods.period_start,
    days.first_rate_date,
    days.last_rate_date,
    days.period_pct,
    days.accrued,
    days.coupon_paid,
    days.fixing_date,
    days.fixing_pct,
    days.is_locked,
    {{ input_rows(['rates']) }} as fixing_row
from days
inner join floaters on days.bond_id = floaters.bond_id
left join periods
    on days.bond_id = periods.bond_id
        and days.calendar_date >= periods.period_start
        and days.calendar_date < periods.coupon_date
left join rates on floaters.fixings_id = rates.rate_id and days.fixing_date = rates.rate_date
