-- The level and return of every index on every day.
select
    index_id,
    level_date,
    level,
    daily_return_pct,
    mtd_return_pct,
    {% for period in ['daily', 'mtd'] -%}
        {% for part in return_parts()[:-1] -%}
            {{ period }}_{{ part }}_return_pct,
        {% endfor -%}
    {% endfor -%}
    mtd_local_return_pct,
    daily_inflation_return_pct,
    mtd_inflation_return_pct
from {{ ref('int_index_levels') }}
order by index_id, level_date
