-- The weight, return and contribution of each group of an index's bonds. One branch a dimension, so that a
-- query for one dimension reads the bonds once.
{{ config(materialized='view') }}

with labels as (
    select * from {{ stored('int_group_labels') }}
),

summed as (
    {% for dimension, column in dimensions().items() -%}
        select
            index_id,
            month_end,
            level_date,
            is_whole_month,
            '{{ dimension }}' as dimension,
            {{ column }} as group_id,
            count(*)::integer as bond_count,
            sum(market_value) as market_value,
            sum(weight) as weight,
            {% for part in return_parts() -%}
                sum({{ part }}_contribution_pct) as {{ part }}_contribution_pct,
            {% endfor -%}
            sum(contribution_pct) as contribution_pct
        from {{ stored('bond_contributions') }}
        group by index_id, month_end, level_date, is_whole_month, group_id
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    summed.index_id,
    summed.month_end,
    summed.dimension,
    summed.group_id,
    coalesce(labels.group_name, summed.group_id) as group_name,
    labels.sort_order,
    summed.level_date,
    summed.is_whole_month,
    summed.bond_count,
    summed.market_value,
    summed.weight,
    summed.contribution_pct / summed.weight as return_pct,
    {% for part in return_parts()[:-1] -%}
        summed.{{ part }}_contribution_pct,
    {% endfor -%}
    summed.contribution_pct,
    summed.inflation_contribution_pct
from summed
left join labels on summed.dimension = labels.dimension and summed.group_id = labels.group_id
