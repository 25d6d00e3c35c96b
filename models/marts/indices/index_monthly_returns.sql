-- The return of every index for every whole month.
with levels as (
    select * from {{ ref('int_index_levels') }}
    where closes_whole_month
),

bond_counts as (
    select
        index_id,
        last_day(rebalance_date + 1) as month_end,
        sum(bond_count) as bond_count
    from {{ ref('int_legs') }}
    where not is_preview
    group by index_id, rebalance_date
)

select
    index_id,
    month_end,
    levels.mtd_return_pct as return_pct,
    -- A composite has no parts, and no bonds of its own.
    if(levels.mtd_local_return_pct is null, null, coalesce(bond_counts.bond_count, 0))::integer as bond_count,
    {% for part in return_parts()[:-1] + ['local'] -%}
        levels.mtd_{{ part }}_return_pct as {{ part }}_return_pct,
    {% endfor -%}
    levels.level,
    levels.mtd_inflation_return_pct as inflation_return_pct
from levels
left join bond_counts using (index_id, month_end)
order by index_id, month_end
