-- Each fund's risk beside its benchmark's. Spreads are those of the bonds, and the rest count each side's cash.
{%- set measures = risk_measures() + ['dv01', 'coverage'] %}

with days as (
    select
        totals.*,
        benchmarks.invested_share as benchmark_invested_share
    from {{ ref('int_portfolio_totals') }} as totals
    inner join {{ ref('int_benchmark_totals') }} as benchmarks using (portfolio_id, rebalance_date, level_date)
    where totals.opens
        and not totals.is_empty
        and totals.level_date in (
            select curves.price_date from {{ ref('int_curve_days') }} as curves
            where curves.is_risk_day
        )
),

funds as (
    select * from {{ ref('int_portfolio_risk') }}
    where index_id is null
),

benchmarks as (
    select
        portfolio_id,
        level_date,
        {% for measure in risk_measures() -%}
            weighted_avg(risk.{{ measure }}, risk.market_value * legs.opening_scale * risk.coverage) as {{ measure }},
        {% endfor -%}
        weighted_avg(risk.coverage, risk.market_value * legs.opening_scale) as coverage
    from {{ ref('int_benchmark_legs') }} as legs
    semi join days using (portfolio_id, rebalance_date, level_date)
    inner join {{ ref('int_portfolio_risk') }} as risk using (portfolio_id, level_date, index_id)
    group by portfolio_id, level_date
),

sides as (
    select
        portfolio_id,
        level_date,
        {% for side, bonds in [('', 'fund'), ('benchmark_', 'benchmark')] -%}
            {% for measure in risk_measures() -%}
                {% set average = bonds ~ '.' ~ measure -%}
                {{ average if measure.endswith('_bp') else with_cash(average, 'days.' ~ side ~ 'invested_share') }}
                    as {{ side }}{{ measure }},
            {% endfor -%}
            {{ with_cash(bonds ~ '.effective_duration', 'days.' ~ side ~ 'invested_share') }}
            * days.market_value / 10000 as {{ side }}dv01,
        {% endfor -%}
        round(coalesce(fund.coverage, 1) * days.covered_share, 12) as coverage,
        round(benchmark.coverage, 12) as benchmark_coverage
    from days
    left join funds as fund using (portfolio_id, level_date)
    left join benchmarks as benchmark using (portfolio_id, level_date)
)

select
    portfolio_id,
    level_date,
    {% for measure in measures -%}
        {{ measure }},
        benchmark_{{ measure }},
        {{ measure }} - benchmark_{{ measure }} as active_{{ measure }},
    {% endfor %}
from sides
order by portfolio_id, level_date
