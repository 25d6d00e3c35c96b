-- Each fund's bonds on each day, added up in each currency: before the day's trades, and after them.
{{ kept_by_month('(rebalance_date + 1)') }}
{{ joins_as_written() }}

with summed as (
    select
        portfolio_id,
        rebalance_date,
        level_date,
        currency,
        sum(market_value) filter (where is_closing) as closing_value,
        sum(market_value) filter (where is_opening) as opening_value,
        sum(market_value) filter (where is_held) as market_value,
        sum(market_value) filter (where is_held and modified_duration is not null) as yield_value,
        sum(market_value * modified_duration) filter (where is_held) as duration_sum,
        sum(par) filter (where is_held) as par,
        sum(par) filter (where is_opening) as opening_par,
        sum(par) filter (where is_held and clean_price is not null) as priced_par
    from {{ ref('int_portfolio_values') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
        and ({{ in_due_months('level_date') }} or {{ in_due_months('(settlement_date + 1)') }})
    group by portfolio_id, rebalance_date, level_date, currency
),

hedges as (
    select portfolio_id, rebalance_date, level_date, currency, sum(unhedged_value) as unhedged_value
    from {{ ref('int_portfolio_hedges') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
    group by portfolio_id, rebalance_date, level_date, currency
)

select * from summed
left join hedges using (portfolio_id, rebalance_date, level_date, currency)
