-- Each bond's price, return and analytics on each day. A view, so that the largest table is stored only once.
{{ config(materialized='view') }}

select
    bond_id,
    price_date,
    settlement_date,
    clean_price,
    quote_date < price_date as is_stale,
    quote_date,
    priority as price_priority,
    accrued,
    mtd_return_pct,
    {{ nominal('bond_days', 'bond_days.yield_pct') }} as yield_pct,
    {{ nominal('bond_days', yield_to_worst('bond_days')) }} as yield_to_worst_pct,
    {{ macaulay_duration('bond_days') }} as macaulay_duration,
    modified_duration,
    convexity,
    (clean_price + accrued) * price_ratio * modified_duration / 10000 as dv01,
    {{ days_as_years(average_life_days('bond_days')) }} as average_life_years,
    {{ to_worst('bond_days', 'exit_date') }} as workout_date,
    {{ to_worst('bond_days', 'coalesce(call_duration, modified_duration)') }} as duration_to_worst,
    {{ nominal('bond_days', local_yield('bond_days', 'quoted')) }} as local_yield_pct,
    index_ratio,
    case when index_ratio is not null then bond_days.yield_pct end as real_yield_pct,
    discount_margin_bp,
    margin_duration,
    price_ratio
from {{ stored('int_bond_analytics') }} as bond_days
left join {{ stored('int_local_yield_terms') }} as quoted using (bond_id)
