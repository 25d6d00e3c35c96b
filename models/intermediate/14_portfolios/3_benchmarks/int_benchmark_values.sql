-- Russell 3000 Fixed Income 6.4.1: the benchmark's bonds on each of a fund's days, in their own currencies. A bond's
-- value keeps the month's cash. The interest on that, and the hedge, are known on valuation days alone.
-- Each index of a blend is here whole, before its scale.
{{ config(materialized='view') }}

with days as (
    select
        portfolio_id, indices.index_id, indices.is_local, rebalance_date, level_date, settlement_date, is_valuation_day,
        opens, {{ period_ends() }}
    from {{ stored('int_portfolio_days') }}
    inner join {{ stored('int_benchmarks') }} as indices using (benchmark_id)
),

constituents as (
    select *, case when is_followed then 0 else units end as own_units
    from ({{ constituent_days('days', by_period=true) }})
)

select
    constituents.portfolio_id,
    constituents.rebalance_date,
    constituents.level_date,
    {{ period_ends('constituents') }},
    constituents.index_id,
    constituents.is_local,
    constituents.is_valuation_day,
    constituents.opens,
    constituents.bond_id,
    constituents.priced_bond_id,
    constituents.currency,
    constituents.modified_duration,
    constituents.par * constituents.dirty_price / 100 as market_value,
    constituents.cash as principal,
    constituents.own_units * coalesce(hedges.interest, 0) as interest_earned,
    constituents.own_units * coalesce(hedges.unhedged_value, 0) as unhedged_value,
    constituents.own_units * constituents.opening_dirty_price + constituents.gain as value
from constituents
left join {{ with_periods('int_benchmark_hedges', 'rebalance_date') }} as hedges
    on constituents.rebalance_date = hedges.rebalance_date
        and constituents.basket_id = hedges.basket_id
        and constituents.bond_id = hedges.bond_id
        and constituents.level_date = hedges.level_date
        and {{ same_periods('constituents', 'hedges') }}
