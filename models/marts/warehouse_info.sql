-- What a reader should know about the file as a whole. One row.
with synthetic_prices as (
    select * from {{ ref('stg_prices') }}
    where source = 'synthetic'
),

priced as (
    select * from {{ ref('int_universe_dates') }}
),

levels as (
    select * from {{ ref('index_levels') }}
)

select
    exists(select 1 from synthetic_prices) as is_synthetic,
    min(level_date) as first_level_date,
    max(level_date) as last_level_date,
    {{ as_of_date() }} as as_of_date,
    (
        select count(months.fingerprint) from {{ ref('int_due_months') }} as months
        where months.is_due and months.month_end <= (select last_day(max(priced.last_price_date)) from priced)
    )::integer as months_recalculated,
    -- The hook record_build_end sets this, once every model and test has run.
    false as is_complete
from levels
