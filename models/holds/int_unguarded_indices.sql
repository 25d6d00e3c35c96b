-- Our rule: an optional index holds no release until the user relies on its family. They do if one of its indices is
-- their own, a headline index or in a composite, or if no other bond index is calculated.
with indices as (
    select definitions.*, indices.start_date from {{ ref('int_index_definitions') }} as definitions
    inner join {{ ref('int_bond_indices') }} as indices on definitions.index_id = indices.index_id
),

relied_on as (
    select index_id from indices
    where not is_optional
    union
    select index_id from {{ ref('headline_indices') }}
    union
    select unnest(held_ids) as index_id from {{ ref('int_composite_definitions') }}
),

guarded_families as (
    select root_index_id, profile_id from indices
    semi join relied_on using (index_id)
)

select
    index_id,
    profile_id,
    profile_id in (select guarded.profile_id from guarded_families as guarded) as is_profile_guarded
from indices
where root_index_id not in (select guarded.root_index_id from guarded_families as guarded)
    and exists (
        select 1 from indices as established
        where not established.is_optional and established.start_date is not null
    )
