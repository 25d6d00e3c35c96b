-- Each index's average of int_bond_scenarios, weighted as its risk is. Coverage is the share that has a return.
{{ kept_by_month('level_date') }}
{{ joins_as_written() }}

with bond_scenarios as (
    select * from {{ ref('int_bond_scenarios') }}
    where {{ in_risk_months('price_date') }}
),

bond_risk as (
    select bonds.* from {{ ref('int_bond_risk') }} as bonds
    inner join {{ ref('int_bond_terms') }} as terms on bonds.bond_id = terms.bond_id
    semi join {{ ref('int_universe_dates') }} as priced
        on priced.universe in (terms.universe, 'mixed') and bonds.price_date = priced.last_price_date
    where bonds.is_covered and {{ in_risk_months('bonds.price_date') }}
),

leg_baskets as (
    select * from {{ ref('int_leg_baskets') }}
    where {{ in_risk_months('as_of_date') }} or {{ in_risk_months('(as_of_date + 1)') }}
),

scenario_ids as (
    select distinct scenario_id from {{ ref('scenarios') }}
),

baskets as (
    select
        days.rebalance_date,
        days.basket_id,
        price_date,
        scenario_id,
        sum(days.market_value) as covered_value,
        sum(days.market_value) filter (where bond_scenarios.return_pct is not null) as repriced_value,
        sum(days.market_value * bond_scenarios.return_pct) as gain
    from ({{ held_in_baskets('bond_risk') }}) as days
    cross join scenario_ids
    left join bond_scenarios using (bond_id, price_date, scenario_id)
    group by days.rebalance_date, days.basket_id, price_date, scenario_id
),

summed as (
    select
        leg_baskets.leg_id,
        baskets.price_date,
        baskets.scenario_id,
        {% for measure in ['covered_value', 'repriced_value', 'gain'] -%}
            sum(baskets.{{ measure }} * leg_baskets.tilt_factor) as {{ measure }},
        {% endfor %}
    from leg_baskets
    inner join baskets on leg_baskets.as_of_date = baskets.rebalance_date and leg_baskets.basket_id = baskets.basket_id
    group by leg_baskets.leg_id, baskets.price_date, baskets.scenario_id
),

averaged as (
    select
        index_id,
        price_date as level_date,
        scenario_id,
        sum(gain * spot_rate) / nullif(sum(repriced_value * spot_rate), 0) as return_pct,
        sum(repriced_value * spot_rate) / nullif(sum(covered_value * spot_rate), 0) as repriced_share
    from ({{ with_spot_rates('summed') }})
    group by index_id, price_date, scenario_id
),

latest_risk as (
    select risk.* from {{ ref('int_index_risk') }} as risk
    inner join {{ ref('int_bond_indices') }} as indices on risk.index_id = indices.index_id
    semi join {{ ref('int_universe_dates') }} as priced
        on indices.family = priced.universe and risk.level_date = priced.last_price_date
    where {{ in_risk_months('risk.level_date') }}
)

select
    index_id,
    scenario_id,
    level_date,
    averaged.return_pct,
    round(coalesce(latest_risk.coverage * averaged.repriced_share, 0), 12) as coverage
from latest_risk
cross join scenario_ids
left join averaged using (index_id, level_date, scenario_id)
