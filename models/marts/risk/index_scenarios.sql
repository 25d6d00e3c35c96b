-- What each bond index and blend would return at once in each scenario. A blend's own cash neither gains nor loses.
with scenarios as (
    select * from {{ ref('int_index_scenarios') }}
),

ids as (
    select distinct scenario_id from scenarios
)

select index_id, scenario_id, level_date, return_pct, coverage from scenarios
union all
select
    legs.index_id,
    ids.scenario_id,
    legs.level_date,
    weighted_avg(scenarios.return_pct, legs.market_value * scenarios.coverage) * any_value(legs.invested_share)
        as return_pct,
    round(sum(legs.market_value * scenarios.coverage) / sum(legs.market_value), 12) as coverage
from {{ ref('int_blend_values') }} as legs
cross join ids
left join scenarios
    on legs.component_id = scenarios.index_id
        and legs.level_date = scenarios.level_date
        and ids.scenario_id = scenarios.scenario_id
where legs.is_latest
group by legs.index_id, ids.scenario_id, legs.level_date
having count(scenarios.index_id) > 0
order by index_id, scenario_id
