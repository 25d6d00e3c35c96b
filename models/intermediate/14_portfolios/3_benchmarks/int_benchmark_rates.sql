-- The rates at which each index of a benchmark counts a currency on a fund's valuation days, in the fund's currency.
-- What its hedge covers is at held_rate, and the rest at exposed_rate.
with rates as (
    select
        legs.portfolio_id,
        legs.rebalance_date,
        legs.level_date,
        legs.index_id,
        currencies.currency,
        legs.closing_scale,
        legs.opening_scale,
        indices.reinvests_cash,
        if(indices.is_local, funds.month_rate, funds.rate) as exposed_rate,
        (days.settlement_date - days.rebalance_date) / day(last_day(days.rebalance_date + 1)) as month_passed,
        if(
            indices.is_hedged,
            (currencies.opening_rate + (currencies.forward_rate - currencies.opening_rate) * month_passed)
            * legs.conversion,
            exposed_rate
        ) as held_rate
    from {{ ref('int_benchmark_legs') }} as legs
    inner join {{ ref('int_portfolio_days') }} as days using (portfolio_id, rebalance_date, level_date)
    inner join {{ ref('int_benchmarks') }} as indices using (benchmark_id, index_id)
    inner join {{ ref('int_legs') }} as currencies
        on legs.index_id = currencies.index_id and legs.rebalance_date = currencies.as_of_date
    inner join {{ ref('int_portfolio_rates') }} as funds
        on legs.portfolio_id = funds.portfolio_id
            and legs.rebalance_date = funds.rebalance_date
            and legs.level_date = funds.level_date
            and currencies.currency = funds.currency
    where days.is_valuation_day
)

select
    * exclude (month_passed),
    lead(held_rate) over (partition by portfolio_id, rebalance_date, index_id, currency order by level_date)
        as next_held_rate
from rates
order by rebalance_date, portfolio_id
