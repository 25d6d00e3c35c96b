-- Our reading: a calculation day without a curve takes the latest one. Risk is calculated at every rebalance and on
-- every day of the latest month, unless a setting asks for all days.
with curves as (
    select
        currency,
        curve_date,
        any_value(kind) as kind,
        max(tenor_years) as longest_tenor,
        sum({{ digest('tenor_years, rate, kind') }}) as digest,
        arg_min(source_file, tenor_years) as source_file,
        arg_min(source_row, tenor_years) as source_row
    from {{ ref('stg_curves') }}
    where currency in (select terms.currency from {{ ref('int_bond_terms') }} as terms)
    group by currency, curve_date
),

currencies as (
    select distinct currency from curves
),

priced as (
    select * from {{ ref('int_universe_dates') }}
),

days as (
    select
        calendar_date as price_date,
        settlement_date,
        month_end,
        {{ risk_on_all_days() }}
        or settlement_date = month_end
        or month_end in (select last_day(priced.last_price_date) from priced) as is_risk_day
    from {{ ref('int_calendar') }}
    where is_calculation_day
        and calendar_date between (select min(priced.first_price_date) from priced)
        and (select max(priced.last_price_date) from priced)
)

select days.*, curves.*
from days
cross join currencies
asof inner join curves on currencies.currency = curves.currency and days.price_date >= curves.curve_date
