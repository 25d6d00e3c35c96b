-- The prices and curves of each month. One that is carried into a later month counts there too.
with quoted_months as (
    select * from {{ ref('int_quoted_months') }}
),

profile_prices as (
    select * from {{ ref('int_profile_prices') }}
),

curve_days as (
    select * from {{ ref('int_curve_days') }}
),

-- A bond with no price in a month keeps its opening price to the end of it.
carried_through as (
    select profile_prices.* from profile_prices
    anti join quoted_months
        on profile_prices.bond_id = quoted_months.bond_id
            and last_day(profile_prices.as_of_date + 1) = quoted_months.month_end
),

-- Scenarios are valued on each universe's latest day.
scenario_days as (
    select priced.universe, priced.last_price_date, scenarios.*
    from {{ ref('int_universe_dates') }} as priced
    cross join {{ ref('scenarios') }} as scenarios
    where priced.last_price_date in (select curve_days.price_date from curve_days)
),

digests as (
    select month_end as day, {{ row_digest('quoted') }} as digest from quoted_months
    union all
    select as_of_date as day, {{ row_digest('profile') }} as digest from profile_prices
    union all
    select as_of_date + 1 as day, {{ row_digest('carried') }} as digest from carried_through
    union all
    select price_date as day, {{ row_digest('curve') }} as digest from curve_days
    union all
    select last_price_date as day, {{ row_digest('scenario') }} as digest from scenario_days
)

select
    last_day(day) as month_end,
    sum(digest) as digest
from digests
group by all
