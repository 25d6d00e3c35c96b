-- Each fund on each day in its own currency, cash included. Bonds without a duration are outside its average, as in an
-- index, and cash has none. Without an exchange rate, a unit of par counts as one of the fund's currency.
with currencies as (
    select
        cash.*,
        cash.opening_gap is null as is_counted,
        bonds.market_value as bond_value,
        bonds.yield_value,
        bonds.duration_sum,
        coalesce(bonds.opening_value, 0) + cash.cash as opening_value,
        {% for par in ['par', 'opening_par', 'priced_par'] -%}
            (coalesce(bonds.{{ par }}, 0) + abs(cash.cash)) * coalesce(cash.rate, 1) as {{ par }},
        {% endfor %}
    from {{ ref('int_portfolio_cash') }} as cash
    left join {{ ref('int_portfolio_bond_sums') }} as bonds using (portfolio_id, rebalance_date, level_date, currency)
),

summed as (
    select
        portfolio_id,
        rebalance_date,
        level_date,
        sum(closing_value * rate + hedge_gain) as closing_value,
        sum(opening_value * rate) filter (where is_counted) as opening_value,
        coalesce(sum(bond_value * rate), 0) as bond_value,
        coalesce(sum(cash * rate), 0) as cash,
        sum(duration_sum * rate) / nullif(sum(yield_value * rate), 0) as bond_duration,
        sum(par) = 0 as is_empty,
        coalesce(sum(opening_par) filter (where is_counted), 0) / nullif(sum(par), 0) as counted_share,
        coalesce(sum(priced_par) filter (where rate is not null), 0) / nullif(sum(par), 0) as covered_share
    from currencies
    group by portfolio_id, rebalance_date, level_date
)

select
    days.*,
    summed.* exclude (portfolio_id, rebalance_date, level_date) replace (
        coalesce(summed.counted_share, 1) as counted_share,
        coalesce(summed.covered_share, 1) as covered_share
    ),
    if(summed.covered_share > 0, summed.bond_value + summed.cash, null) as market_value,
    if(summed.bond_value + summed.cash > 0, summed.bond_value / (summed.bond_value + summed.cash), null)
        as invested_share
from {{ ref('int_portfolio_days') }} as days
inner join summed using (portfolio_id, rebalance_date, level_date)
order by days.rebalance_date, days.portfolio_id
