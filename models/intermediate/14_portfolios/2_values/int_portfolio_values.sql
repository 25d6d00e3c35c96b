-- Russell 3000 Fixed Income Figure 1, end-of-period value: each holding on each day, in its bond's currency. What it
-- has paid is in int_portfolio_flows. The joins stand in the order that suits a reader of all rows: see
-- joins_as_written.
{{ config(materialized='view') }}

{%- set prices = ['quote_date', 'clean_price', 'accrued', 'yield_pct', 'modified_duration', 'price_ratio'] %}
{%- set held = [
    'bond_id', 'priced_bond_id', 'received_date', 'held_from', 'held_to', 'state_id', 'currency', 'is_hedged', 'par',
    'dividend', 'gap'
] %}
{%- set dated = [
    'portfolio_id', 'rebalance_date', 'level_date', 'settlement_date', 'step_date', 'is_valuation_day', 'holding_date'
] + period_ends().split(', ') %}

with months as (
    select distinct level_date, rebalance_date from {{ stored('int_portfolio_days') }}
),

priced as (
    select days.{{ dated | join(', days.') }}, holdings.{{ held | join(', holdings.') }}, {{ prices | join(', ') }}
    from {{ stored('int_bond_analytics') }} as bond_days
    inner join months on bond_days.price_date = months.level_date
    inner join {{ stored('int_portfolio_holdings') }} as holdings
        on bond_days.bond_id = holdings.priced_bond_id
            and months.rebalance_date = holdings.rebalance_date
            and bond_days.settlement_date between holdings.first_date and holdings.last_date
    inner join {{ stored('int_portfolio_days') }} as days
        on holdings.portfolio_id = days.portfolio_id
            and holdings.rebalance_date = days.rebalance_date
            and bond_days.price_date = days.level_date
    where holdings.gap is null
    union all
    select days.{{ dated | join(', days.') }}, carried.{{ held | join(', carried.') }}, {{ prices | join(', ') }}
    from {{ stored('int_portfolio_carried_prices') }} as carried
    inner join {{ stored('int_portfolio_days') }} as days using (portfolio_id, rebalance_date, level_date)
)

select
    priced.* exclude (dividend),
    priced.dividend * coalesce(priced.price_ratio, 1) + case priced.par
        when 0 then 0
        else priced.par * (priced.clean_price + priced.accrued) * priced.price_ratio / 100
    end as market_value,
    priced.settlement_date < priced.held_to as is_held,
    -- Whether it counts in the step that the day begins, and in the one that earns the day's return.
    is_held and opening.bond_id is null as is_opening,
    priced.settlement_date > priced.held_from and closing.bond_id is null as is_closing
from priced
left join {{ stored('int_portfolio_gaps') }} as opening
    on priced.portfolio_id = opening.portfolio_id
        and priced.level_date = opening.step_date
        and priced.bond_id = opening.bond_id
left join {{ stored('int_portfolio_gaps') }} as closing
    on priced.portfolio_id = closing.portfolio_id
        and priced.step_date = closing.step_date
        and priced.bond_id = closing.bond_id
