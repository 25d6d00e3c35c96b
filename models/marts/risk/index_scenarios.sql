-- What each bond index would return at once in each scenario.
select index_id, scenario_id, level_date, return_pct, coverage
from {{ ref('int_index_scenarios') }}
order by index_id, scenario_id
