-- Our reading: an index's risk is that of the bonds that earn the day's return, weighted by market value, as its
-- yield is. Bonds without figures are left out of the averages, and coverage is the share that is left.
{{ kept_by_month('level_date') }}
{{ joins_as_written() }}
{%- set measures = risk_measures() + ['breakeven_inflation_pct'] %}
{%- set values = {'z_spread_bp': 'spread_value', 'oas_bp': 'spread_value', 'breakeven_inflation_pct': 'linker_value'} %}

with bond_risk as (
    select
        bonds.* replace (
            {% for measure in measures -%}
                {{ bounded_risk(measure, 'bonds.' ~ measure) }} as {{ measure }}{{ ',' if not loop.last }}
            {% endfor %}
        )
    from {{ ref('int_bond_risk') }} as bonds
    inner join {{ ref('int_average_limits') }} as limits on bonds.price_date = limits.level_date
    where bonds.is_covered and {{ in_risk_months('bonds.price_date') }}
),

risk_days as (
    select distinct price_date from {{ ref('int_curve_days') }}
    where is_risk_day and {{ in_due_months('price_date') }}
),

leg_baskets as (
    select * from {{ ref('int_leg_baskets') }}
    where {{ in_risk_months('as_of_date') }} or {{ in_risk_months('(as_of_date + 1)') }}
),

baskets as (
    select
        rebalance_date,
        basket_id,
        price_date,
        {% for measure in measures -%}
            sum(market_value * {{ measure }}) as {{ measure }},
        {% endfor -%}
        sum(market_value) as covered_value,
        sum(if(z_spread_bp is null, 0, market_value)) as spread_value,
        sum(if(z_spread_bp is null, market_value, 0)) as linker_value
    from ({{ held_in_baskets('bond_risk') }})
    group by rebalance_date, basket_id, price_date
),

totals as (
    select
        rebalance_date,
        basket_id,
        price_date,
        analytics.market_value,
        baskets.* exclude (rebalance_date, basket_id, price_date)
    from {{ ref('int_basket_analytics') }} as analytics
    semi join risk_days using (price_date)
    left join baskets using (rebalance_date, basket_id, price_date)
),

summed as (
    {{ sum_into_legs('totals', ['market_value', 'covered_value', 'spread_value', 'linker_value'] + measures) }}
)

select
    index_id,
    price_date as level_date,
    {% for measure in measures -%}
        sum({{ measure }} * spot_rate) / nullif(sum({{ values.get(measure, 'covered_value') }} * spot_rate), 0)
            as {{ measure }},
    {% endfor -%}
    round(coalesce(sum(covered_value * spot_rate), 0) / nullif(sum(market_value * spot_rate), 0), 12) as coverage
from ({{ with_spot_rates('summed') }})
group by index_id, price_date
