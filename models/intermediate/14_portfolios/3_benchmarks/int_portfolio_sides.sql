-- The bonds of each fund and of its benchmark at a day's close, in the fund's currency: after the day's trades and, at
-- a month-end, after the rebalance. Each index of a blend is here whole, before its scale.
{{ config(materialized='view') }}

{%- set columns = 'portfolio_id, rebalance_date, level_date, currency, bond_id, priced_bond_id, modified_duration' %}

with sides as (
    select {{ columns }}, market_value, false as is_benchmark, null as index_id, false as is_local
    from {{ stored('int_portfolio_values') }}
    where is_held
    union all
    select {{ columns }}, market_value, true as is_benchmark, index_id, is_local
    from {{ stored('int_benchmark_values') }}
    where opens
)

select
    sides.* exclude (is_local)
    replace (sides.market_value * case when sides.is_local then rates.month_rate else rates.rate end as market_value),
    rates.is_valuation_day
from sides
inner join {{ stored('int_portfolio_rates') }} as rates using (portfolio_id, rebalance_date, level_date, currency)
where sides.market_value * rates.rate != 0
