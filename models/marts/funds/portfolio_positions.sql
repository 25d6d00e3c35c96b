-- Each fund's bonds at the close of any day, after that day's trades. A view: it has a row for every bond and day.
-- The large tables are joined on level_date, so that a query for one day reads only that day of them.
{{ config(materialized='view') }}

with held as (
    select
        portfolio_id,
        level_date,
        priced_bond_id as bond_id,
        holding_date,
        rebalance_date,
        arg_max(grouped_bond_id, bond_id = priced_bond_id) as grouped_bond_id,
        min(gap) as gap,
        {% for column in ['clean_price', 'accrued', 'quote_date', 'yield_pct', 'modified_duration'] -%}
            any_value({{ column }}) as {{ column }},
        {% endfor -%}
        any_value(rate) as fx_rate,
        sum(par) as par,
        sum(market_value * rate) filter (where gap is null) as market_value,
        sum(cash * rate) filter (where gap is null) as cash
    from {{ stored('int_portfolio_values') }}
    where not is_step_end
    group by portfolio_id, level_date, priced_bond_id, holding_date, rebalance_date
)

select
    held.portfolio_id,
    held.level_date,
    held.bond_id,
    terms.name,
    held.market_value / nullif(sum(held.market_value) over (partition by held.portfolio_id, held.level_date), 0)
        as weight,
    held.market_value,
    held.par,
    held.cash,
    terms.currency,
    held.fx_rate,
    case when held.quote_date is not null then held.clean_price end as clean_price,
    held.accrued,
    held.quote_date,
    {{ holding_details('bonds', carried='held') }},
    held.holding_date,
    held.gap as not_valued_because,
    bonds.glic,
    bonds.universe
from held
inner join {{ stored('bond_terms') }} as terms on held.bond_id = terms.bond_id
inner join {{ stored('int_portfolio_bonds') }} as bonds
    on held.grouped_bond_id = bonds.bond_id and held.rebalance_date = bonds.rebalance_date
left join {{ stored('bond_daily') }} as bond_days
    on held.bond_id = bond_days.bond_id and held.level_date = bond_days.price_date
left join {{ stored('bond_risk') }} as risk on held.bond_id = risk.bond_id and held.level_date = risk.price_date
left join {{ stored('int_group_labels') }} as issuers
    on bonds.issuer_id = issuers.group_id and issuers.dimension = 'issuer'
