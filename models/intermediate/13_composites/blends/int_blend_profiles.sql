-- Our reading: at a rebalance a blend is worth what its bond indices are together, and each one's par is scaled to give
-- it its weight. A preview needs one of every index.
with index_values as (
    select distinct index_id as component_id, as_of_date, index_value from {{ ref('int_legs') }}
    where index_id in (select components.component_id from {{ ref('int_blend_components') }} as components)
),

last_months as (
    select index_id as component_id, max(month_end) as month_end from {{ ref('int_bond_index_levels') }}
    where index_id in (select components.component_id from {{ ref('int_blend_components') }} as components)
    group by index_id
),

legs as (
    select
        weights.index_id,
        weights.component_id,
        profile_dates.* exclude (universes),
        bool_and(last_months.month_end = profile_dates.rebalance_date)
            over (partition by weights.index_id, profile_dates.as_of_date) as is_previewed,
        weights.projected_weight as weight,
        if(definitions.value_currency = components.value_currency, 1, base_spot.spot / own_spot.spot) as opening_rate,
        index_values.index_value * opening_rate as component_value
    from {{ ref('int_blend_weights') }} as weights
    inner join {{ ref('int_blend_components') }} as components using (index_id, component_id)
    inner join last_months using (component_id)
    inner join {{ ref('int_index_definitions') }} as definitions on weights.component_id = definitions.index_id
    inner join {{ ref('int_profile_dates') }} as profile_dates on weights.level_date = profile_dates.price_date
    left join index_values
        on weights.component_id = index_values.component_id and profile_dates.as_of_date = index_values.as_of_date
    {%- for side, owner in [('own', 'definitions'), ('base', 'components')] %}
        left join {{ ref('int_spot_rates') }} as {{ side }}_spot
            on weights.level_date = {{ side }}_spot.calendar_date
                and {{ owner }}.value_currency = {{ side }}_spot.currency
    {%- endfor %}
)

select
    index_id,
    as_of_date,
    component_id,
    price_date,
    rebalance_date,
    is_fixed,
    is_preview,
    is_previewed,
    weight,
    opening_rate,
    -- With no bond at all, any size will do.
    coalesce(sum(component_value) over whole, 1) as blend_value,
    weight * blend_value / component_value as scale,
    weight / sum(weight) filter (where component_value is not null) over whole as bond_weight
from legs
where is_previewed or not is_preview
window whole as (partition by index_id, as_of_date)
