-- Each bond index's month-to-date returns. Where the engine no longer gives a published one, that stands until
-- someone decides. Levels chain from these.
{{ config(materialized='view') }}

with standing as (
    {{ standing_parts(ref('int_bond_differences'), return_parts()) }}
)

select
    days.* replace (
        {% for part in return_parts() -%}
            days.mtd_{{ part }}_return_pct - coalesce(standing.{{ part }}, 0) as mtd_{{ part }}_return_pct
            {{- ',' if not loop.last }}
        {% endfor %}
    )
from {{ ref('int_index_days') }} as days
left join standing using (index_id, level_date)
where coalesce(standing.presence, 0) = 0

union all by name

select
    index_id,
    level_date,
    {% for part in return_parts() -%}
        issued.mtd_{{ part }}_return_pct,
    {% endfor -%}
    calendar.settlement_date,
    calendar.month_end
from {{ published_bond_days() }} as issued
inner join standing using (index_id, level_date)
inner join {{ ref('int_calendar') }} as calendar on issued.level_date = calendar.calendar_date
where standing.presence < 0
