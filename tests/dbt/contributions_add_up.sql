-- The contributions of an index's bonds add up to its return, part by part, and their weights to one, in every month
-- that was recalculated.
{{ fails_with("The contributions of an index's bonds do not add up to its return, or their weights to 1.") }}
{%- set size = 'greatest(levels.mtd_return_pct, levels.mtd_local_return_pct)' %}

with contributions as (
    select
        index_id,
        level_date,
        {% for part in return_parts() -%}
            sum({{ part }}_contribution_pct) as {{ part }}_pct,
        {% endfor -%}
        sum(contribution_pct) as total_pct,
        sum(weight) as weight
    from {{ ref('bond_contributions') }}
    where {{ in_due_months('month_end') }}
    group by index_id, level_date
),

levels as (
    select levels.*
    from {{ ref('int_bond_index_levels') }} as levels
    inner join {{ ref('int_bond_indices') }} as indices on levels.index_id = indices.index_id
    inner join {{ ref('int_month_closes') }} as closes
        on indices.family = closes.universe and levels.level_date = closes.price_date
    where {{ in_due_months('closes.rebalance_date') }}
)

select
    index_id,
    level_date,
    levels.mtd_return_pct,
    contributions.total_pct as contribution_pct,
    contributions.weight
from levels
full join contributions using (index_id, level_date)
where {{ is_as_calculated('coalesce(levels.level_date, contributions.level_date)') }}
    and (
        abs(coalesce(contributions.weight, 1) - 1) > 1e-9
        {%- for part in return_parts() %}
            or {{ returns_differ(
                'coalesce(contributions.' ~ part ~ '_pct, 0)', 'levels.mtd_' ~ part ~ '_return_pct', 1e-9, size
            ) }}
        {%- endfor %}
        or {{ returns_differ('coalesce(contributions.total_pct, 0)', 'levels.mtd_return_pct', 1e-9, size) }}
    )
