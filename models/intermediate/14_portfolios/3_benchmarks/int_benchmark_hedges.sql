-- What the cash of a benchmark's bond has earned, and what its hedge leaves exposed, on its funds' valuation days.
-- Both are on 100 of beginning par.
{{ kept_by_month('(rebalance_date + 1)') }}
{{ joins_as_written() }}

with days as materialized (
    select distinct leg_baskets.basket_id, days.level_date as price_date
    from {{ ref('int_leg_baskets') }} as leg_baskets
    inner join {{ ref('int_benchmarks') }} as indices on leg_baskets.index_id = indices.index_id
    inner join {{ ref('int_portfolio_days') }} as days
        on indices.benchmark_id = days.benchmark_id and leg_baskets.as_of_date = days.rebalance_date
    where days.is_valuation_day
        and (indices.reinvests_cash or indices.is_hedged)
        and days.settlement_date > days.rebalance_date
        and {{ in_due_months('days.level_date') }}
),

cash_and_hedges as (
    {% for model in ['int_position_interest', 'int_position_hedges'] -%}
        select positions.* from {{ ref(model) }} as positions
        semi join days using (basket_id, price_date)
        where {{ in_due_months('(positions.rebalance_date + 1)') }} and {{ in_due_months('positions.price_date') }}
        {% if not loop.last %}union all by name{% endif %}
    {% endfor %}
)

select
    rebalance_date,
    basket_id,
    bond_id,
    price_date as level_date,
    sum(reinvestment_gain) as interest,
    sum(unhedged_value) as unhedged_value
from cash_and_hedges
group by rebalance_date, basket_id, bond_id, price_date
order by rebalance_date
