-- The one price that counts for a bond on a calculation day.
{{ config(materialized='view') }}

with prices as (
    select * from {{ ref('stg_prices') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
),

outranked as (
    select * from {{ ref('int_outranked_prices') }}
)

select
    prices.*,
    calendar.settlement_date,
    calendar.previous_month_end
from prices
inner join calendar on prices.price_date = calendar.calendar_date
left join outranked
    on prices.bond_id = outranked.bond_id
        and calendar.month_end = outranked.month_end
        and prices.priority = outranked.priority
where calendar.is_calculation_day
    and coalesce(outranked.outranked_days, 0) & {{ day_bit('prices.price_date') }} = 0
