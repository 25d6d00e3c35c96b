-- The risk of each fund's bonds and of each index of its benchmark, averaged as an index's is. Cash comes in later.
{{ kept_by_month('level_date') }}

with bond_risk as (
    select * from {{ ref('int_bond_risk') }}
    where is_covered and {{ in_risk_months('price_date') }}
),

sides as (
    select * from {{ ref('int_portfolio_sides') }}
    where {{ in_risk_months('level_date') }}
        and {{ is_among('level_date', 'price_date', ref('int_curve_days'), 'is_risk_day') }}
)

select
    sides.portfolio_id,
    sides.level_date,
    sides.index_id,
    sum(sides.market_value) as market_value,
    {% for measure in risk_measures() -%}
        weighted_avg({{ bounded_risk(measure, 'bond_risk.' ~ measure) }}, sides.market_value) as {{ measure }},
    {% endfor -%}
    coalesce(sum(sides.market_value) filter (where bond_risk.bond_id is not null), 0) / sum(sides.market_value)
        as coverage
from sides
left join bond_risk on sides.priced_bond_id = bond_risk.bond_id and sides.level_date = bond_risk.price_date
inner join {{ ref('int_average_limits') }} as limits on sides.level_date = limits.level_date
group by sides.portfolio_id, sides.level_date, sides.index_id
