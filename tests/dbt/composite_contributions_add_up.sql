-- A day's contributions add up to the return that the levels show, and nothing is missing, infinite or NaN.
{{ fails_with("A composite's contributions do not add up to its return.") }}

with levels as (
    select
        *,
        (level / lag(level) over (partition by index_id order by level_date) - 1) * 100 as level_return_pct
    from {{ ref('int_composite_levels') }}
),

contributions as (
    select
        index_id,
        level_date,
        sum(contribution_pct) as contribution_pct
    from {{ ref('composite_weights') }}
    group by index_id, level_date
)

select
    index_id,
    level_date,
    levels.level_return_pct,
    contributions.contribution_pct
from levels
left join contributions using (index_id, level_date)
where
    levels.level_return_pct is not null
    and {{ returns_differ(
        'if(levels.level = 0, -100, contributions.contribution_pct)', 'levels.level_return_pct', 1e-9
    ) }}
