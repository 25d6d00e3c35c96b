-- The contributions of an index's bonds add up to its return, part by part, and their weights to one.
-- The last year only: every month goes through the same view, which is the size of index_constituents.
-- The date is looked up first, as only a literal spares reading the other months.
{%- set year_ago -%}
    select (coalesce(max(rebalance_date), {{ dawn() }}) - interval 12 month)::date from {{ ref('int_month_closes') }}
{%- endset %}
{%- set since = run_query(year_ago).rows[0][0] if execute is true else '2000-01-01' %}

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
    where month_end >= date '{{ since }}'
    group by index_id, level_date
),

levels as (
    select levels.*
    from {{ ref('int_bond_index_levels') }} as levels
    inner join {{ ref('int_bond_indices') }} as indices on levels.index_id = indices.index_id
    inner join {{ ref('int_month_closes') }} as closes
        on indices.family = closes.universe and levels.level_date = closes.price_date
    where closes.rebalance_date >= date '{{ since }}'
)

select *
from levels
full join contributions using (index_id, level_date)
where {{ is_as_calculated('coalesce(levels.level_date, contributions.level_date)') }}
    and (
        abs(coalesce(contributions.weight, 1) - 1) > 1e-9
        {%- for part in return_parts() %}
            or abs(levels.mtd_{{ part }}_return_pct - coalesce(contributions.{{ part }}_pct, 0)) > 1e-9
        {%- endfor %}
        or not coalesce(abs(levels.mtd_return_pct - coalesce(contributions.total_pct, 0)) <= 1e-9, false)
    )
