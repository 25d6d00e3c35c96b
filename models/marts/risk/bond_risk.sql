-- Each bond's spreads and option-adjusted risk. A view, so that they are stored only once.
{{ config(materialized='view') }}

select
    bond_id,
    price_date,
    settlement_date,
    curve_date,
    is_callable,
    {{ risk_measures() | join(',\n    ') }},
    breakeven_inflation_pct
from {{ stored('int_bond_risk') }}
