-- Each index of a benchmark after its rebalance, as its bonds make it: its level may be a published one that stands.
-- Its value holds the month's cash and hedge, and invested_share is the part that is in bonds.
{{ kept_by_month('level_date') }}
{{ joins_as_written() }}

with months as (
    select distinct indices.index_id, rebalance_date from {{ ref('int_portfolio_days') }}
    inner join {{ ref('int_benchmarks') }} as indices using (benchmark_id)
    where {{ in_due_months('(rebalance_date + 1)') }}
),

leg_baskets as (
    select leg_baskets.* from {{ ref('int_leg_baskets') }} as leg_baskets
    semi join months on leg_baskets.index_id = months.index_id and leg_baskets.as_of_date = months.rebalance_date
),

baskets as (
    select * from {{ ref('int_basket_analytics') }}
    where {{ in_due_months('price_date') }}
),

rates as (
    select rates.* from {{ ref('int_leg_rates') }} as rates
    semi join months using (index_id, rebalance_date)
),

legs as (
    {{ sum_into_legs('baskets', ['market_value', 'yield_value', 'modified_duration_sum']) }}
),

bonds as (
    select
        rates.index_id,
        price_date as level_date,
        any_value(rates.index_value) as index_value,
        sum(legs.market_value * rates.closing_rate) as bond_value,
        sum(legs.yield_value * rates.closing_rate) as duration_value,
        sum(legs.modified_duration_sum * rates.closing_rate) / nullif(duration_value, 0) as bond_duration
    from legs
    inner join rates using (leg_id, price_date)
    group by rates.index_id, price_date
)

select
    index_id,
    level_date,
    1
    {% for part in return_parts() -%}
        + returns.mtd_{{ part }}_return_pct / 100
    {% endfor -%}
        as growth,
    bonds.bond_duration,
    bonds.duration_value / nullif(bonds.bond_value, 0) as duration_coverage,
    bonds.bond_value / (bonds.index_value * growth) as invested_share
from {{ ref('int_index_returns') }} as returns
inner join bonds using (index_id, level_date)
