-- Each fund's bonds and cash at the close of any day, after that day's trades. A view: it has a row for every bond and
-- day. The large tables are joined on level_date, so that a query for one day reads only that day of them.
{{ config(materialized='view') }}

with held as (
    select
        portfolio_id,
        level_date,
        priced_bond_id as bond_id,
        holding_date,
        rebalance_date,
        currency,
        arg_max(bond_id, (bond_id = priced_bond_id, bond_id)) as grouped_bond_id,
        min(gap) as gap,
        {% for column in ['clean_price', 'accrued', 'price_ratio', 'quote_date', 'yield_pct', 'modified_duration'] -%}
            any_value({{ column }}) as {{ column }},
        {% endfor -%}
        sum(par) as par,
        sum(market_value) as local_value
    from {{ stored('int_portfolio_values') }}
    where is_held
    group by portfolio_id, level_date, priced_bond_id, holding_date, rebalance_date, currency
),

paid as (
    select
        days.portfolio_id,
        days.level_date,
        flows.priced_bond_id as bond_id,
        sum(flows.amount) as amount,
        sum(flows.amount * flows.interest_to_date) as interest_offset
    from {{ stored('int_portfolio_days') }} as days
    inner join {{ stored('int_portfolio_flows') }} as flows
        on days.portfolio_id = flows.portfolio_id
            and days.holding_date = flows.holding_date
            and days.level_date >= flows.level_date
    where days.opens and flows.kind = 'payment'
    group by days.portfolio_id, days.level_date, flows.priced_bond_id
),

positions as (
    select
        held.portfolio_id,
        held.level_date,
        held.bond_id,
        terms.name,
        held.local_value * rates.rate as market_value,
        held.par,
        case
            when held.local_value is not null
                then coalesce(paid.amount * (1 + rates.interest_to_date) - paid.interest_offset, 0) * rates.rate
        end as cash,
        held.currency,
        rates.rate as fx_rate,
        held.clean_price,
        held.accrued,
        held.quote_date,
        {{ holding_details('bonds', carried='held') }},
        held.holding_date,
        case
            when held.local_value is null then coalesce(held.gap, 'it has no recent price')
            when rates.rate is null then 'fx_rates has no rate for its currency'
        end as not_valued_because,
        bonds.glic,
        bonds.universe,
        case when terms.security_type = 'inflation_linked' then held.yield_pct end as real_yield_pct,
        bond_days.discount_margin_bp,
        held.price_ratio
    from held
    inner join {{ stored('int_portfolio_rates') }} as rates using (portfolio_id, rebalance_date, level_date, currency)
    left join paid using (portfolio_id, level_date, bond_id)
    inner join {{ stored('bond_terms') }} as terms on held.bond_id = terms.bond_id
    inner join {{ stored('int_portfolio_bonds') }} as bonds
        on held.grouped_bond_id = bonds.bond_id and held.rebalance_date = bonds.rebalance_date
    left join {{ stored('bond_daily') }} as bond_days
        on held.bond_id = bond_days.bond_id and held.level_date = bond_days.price_date
    left join {{ stored('bond_risk') }} as risk on held.bond_id = risk.bond_id and held.level_date = risk.price_date
    left join {{ stored('int_group_labels') }} as issuers
        on bonds.issuer_id = issuers.group_id and issuers.dimension = 'issuer'
    union all by name
    select
        portfolio_id,
        level_date,
        'CASH_' || currency as bond_id,
        'Cash in ' || currency as name,
        balances.cash * rate as market_value,
        balances.cash as par,
        0 as cash,
        currency,
        rate as fx_rate,
        'cash' as security_type,
        {{ groups_called('CASH') }},
        'Cash' as issuer_name,
        {% for measure in [
            'modified_duration', 'duration_to_worst', 'convexity', 'effective_duration', 'spread_duration'
        ] -%}
            0 as {{ measure }},
        {% endfor -%}
        holding_date,
        case when rate is null then 'fx_rates has no rate for its currency' end as not_valued_because
    from {{ stored('int_portfolio_cash') }} as balances
    where balances.cash != 0
)

select
    portfolio_id,
    level_date,
    bond_id,
    name,
    market_value / nullif(sum(market_value) over (partition by portfolio_id, level_date), 0) as weight,
    * exclude (portfolio_id, level_date, bond_id, name)
from positions
