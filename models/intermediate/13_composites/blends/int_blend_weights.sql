-- Index-Level Composite 5 and 6.1: each bond index's weight in a blend at a day's close, after any re-weighting that
-- follows it, and as projected for the month's end. Weights multiply down through a blend that another holds.
{%- set weights = ['closing_weight', 'opening_weight', 'projected_weight'] %}

with recursive legs as (
    select
        legs.index_id,
        legs.level_date,
        if(legs.leg_type = 'cash', null, legs.component_id) as component_id,
        date_trunc('month', legs.level_date)::date as month_start,
        legs.day_number = 0 or case definitions.reweighting
            when 'daily' then true
            when 'month_end' then calendar.settlement_date = calendar.month_end
            else legs.level_date = {{ third_friday('month_start') }}
        end as reweights,
        legs.open_weight * (1 + legs.leg_return) / (1 + legs.index_return) as closing_weight,
        if(reweights, legs.target_weight, closing_weight) as opening_weight,
        if(
            definitions.reweighting = 'third_friday' and legs.level_date > {{ third_friday('month_start') }},
            closing_weight,
            legs.target_weight
        ) as projected_weight
    from {{ ref('int_composite_returns') }} as legs
    semi join {{ ref('int_blend_components') }} using (index_id)
    inner join {{ ref('int_composite_definitions') }} as definitions using (index_id)
    inner join {{ ref('int_calendar') }} as calendar on legs.level_date = calendar.calendar_date
    where legs.target_weight > 0 and legs.level > 0
),

paths as (
    select index_id, level_date, component_id, {{ weights | join(', ') }} from legs
    union all
    select
        paths.index_id,
        paths.level_date,
        legs.component_id,
        {% for weight in weights -%}
            paths.{{ weight }} * legs.{{ weight }} as {{ weight }},
        {% endfor %}
    from paths
    inner join legs on paths.component_id = legs.index_id and paths.level_date = legs.level_date
),

summed as (
    select
        index_id,
        level_date,
        component_id,
        {% for weight in weights -%}
            sum(paths.{{ weight }}) as {{ weight }},
        {% endfor %}
    from paths
    group by index_id, level_date, component_id
)

select
    summed.*,
    coalesce(cash.closing_weight, 0) as closing_cash_weight,
    coalesce(cash.opening_weight, 0) as opening_cash_weight
from summed
semi join {{ ref('int_blend_components') }} using (index_id, component_id)
left join summed as cash
    on summed.index_id = cash.index_id and summed.level_date = cash.level_date and cash.component_id is null
