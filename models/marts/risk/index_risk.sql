-- Each bond index's spreads and option-adjusted risk. A blend's are its indices', weighted by the bonds that have them.
select
    index_id,
    level_date,
    {% for measure in risk_measures() -%}
        {{ measure }},
    {% endfor -%}
    coverage,
    breakeven_inflation_pct
from {{ ref('int_index_risk') }}
union all
select
    legs.index_id,
    legs.level_date,
    {% for measure in risk_measures() -%}
        weighted_avg(risk.{{ measure }}, legs.market_value * risk.coverage) as {{ measure }},
    {% endfor -%}
    round(sum(legs.market_value * risk.coverage) / nullif(sum(legs.market_value), 0), 12) as coverage,
    weighted_avg(risk.breakeven_inflation_pct, legs.market_value * risk.coverage) as breakeven_inflation_pct
from {{ ref('int_blend_values') }} as legs
left join {{ ref('int_index_risk') }} as risk on legs.component_id = risk.index_id and legs.level_date = risk.level_date
group by legs.index_id, legs.level_date
having count(risk.index_id) > 0
order by index_id, level_date
