-- Which calculation days of a month a bond has a price on, from each priority of source. See day_sets.sql.
with prices as (
    select * from {{ ref('stg_prices') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
)

select
    prices.bond_id,
    calendar.month_end,
    prices.priority,
    bit_or({{ day_bit('prices.price_date') }}) as quoted_days,
    sum({{ digest('prices.price_date, prices.clean_price') }}) as price_digest,
    min(prices.clean_price) as lowest_price,
    max(prices.clean_price) as highest_price,
    min(prices.price_date) as first_price_date,
    max(prices.price_date) as last_price_date
from prices
inner join calendar on prices.price_date = calendar.calendar_date
where calendar.is_calculation_day
group by prices.bond_id, calendar.month_end, prices.priority
