-- Our reading: a blend is a composite of bond indices, or of other blends, with nothing short or borrowed. These are
-- the bond indices that have a weight in each. It runs for as long as all its components do.
with recursive definitions as (
    select * from {{ ref('int_composite_definitions') }}
),

legs as (
    select * from {{ ref('int_composite_rows') }}
    where component_id is not null
),

beneath as (
    select index_id, component_id, weight > 0 as has_weight, weight < 0 as is_short from legs
    union
    select
        beneath.index_id,
        legs.component_id,
        beneath.has_weight and legs.weight > 0 as has_weight,
        legs.weight < 0 as is_short
    from beneath
    inner join legs on beneath.component_id = legs.index_id
),

spans as (
    select index_id, min(level_date) as first_date, max(level_date) as last_date
    from {{ ref('int_bond_index_levels') }}
    where index_id in (select legs.component_id from legs)
    group by index_id
),

components as (
    select
        beneath.*,
        spans.first_date,
        spans.last_date,
        held.reweighting,
        not beneath.is_short
        and coalesce(held.component_count > 0 and held.cash_weight >= 0, spans.first_date is not null) as is_allowed
    from beneath
    left join definitions as held on beneath.component_id = held.index_id
    left join spans on beneath.component_id = spans.index_id
),

blends as (
    select
        index_id,
        max(components.first_date) as first_date,
        min(components.last_date) as last_date,
        count(distinct components.first_date) = 1 as starts_together,
        list(components.reweighting) as reweightings
    from components
    group by index_id
    having bool_and(is_allowed)
)

select distinct
    index_id,
    components.component_id,
    definitions.currency as base_currency,
    if(definitions.currency = 'LOCAL', 'USD', definitions.currency) as value_currency,
    blends.first_date,
    blends.last_date,
    blends.starts_together,
    list_sort(list_distinct(list_append(blends.reweightings, definitions.reweighting))) as reweightings
from components
inner join blends using (index_id)
inner join definitions using (index_id)
where components.has_weight and components.first_date is not null and definitions.cash_weight >= 0
