-- The levels of what composites hold, other than composites: our bond indices, and the input's series.
-- An index that this warehouse calculates wins over an input series with the same id.
with definitions as (
    select * from {{ ref('int_composite_definitions') }}
),

bond_indices as (
    select * from {{ ref('int_bond_indices') }}
),

bond_index_levels as (
    select * from {{ ref('int_bond_index_levels') }}
),

input_levels as (
    select * from {{ ref('stg_component_levels') }}
),

wanted as (
    select unnest(held_ids) as component_id from definitions
    except
    select index_id as component_id from definitions
),

calculated as (
    select
        wanted.component_id,
        bond_index_levels.level_date,
        bond_index_levels.level,
        bond_indices.currency
    from wanted
    inner join bond_index_levels on wanted.component_id = bond_index_levels.index_id
    inner join bond_indices on wanted.component_id = bond_indices.index_id
)

select
    *,
    false as is_input
from calculated
union all
select
    component_id,
    level_date,
    level,
    currency,
    true as is_input
from input_levels
where
    component_id in (select wanted.component_id from wanted)
    and component_id not in (select calculated.component_id from calculated)
