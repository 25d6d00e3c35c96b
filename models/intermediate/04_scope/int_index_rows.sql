-- Every bond index as it was defined: the built-in rows, the user's, and a sub-index for each GLIC and COBS code
-- (Russell 3000 Fixed Income 1.3 E) and each government market and currency (WGBI profile, Modularity) in the input.
with seeded as (
    select * from {{ ref('index_definitions') }}
),

custom as (
    select * from {{ ref('stg_custom_indices') }}
),

taken as (
    select list(index_id) as ids from (
        {{ users_ids(
            'custom', ref('stg_custom_composites'), ref('composite_definitions'), ref('stg_component_levels')
        ) }}
    )
),

-- An optional index yields its id to the user's, and keeps its children.
built_in as (
    select
        seeded.* replace (
            {{ yielded_id('seeded.index_id', 'seeded.is_optional', 'taken.ids') }} as index_id,
            {{ yielded_id('seeded.parent_id', 'seeded.is_optional', 'taken.ids') }} as parent_id
        ),
        seeded.index_id as defined_id
    from seeded
    cross join taken
),

-- A family of the user's needs no row but its profile's.
own_roots as (
    select root_index_id as index_id, root_index_id as defined_id, base_currency from {{ ref('profile_definitions') }}
    where root_index_id not in (select seeded.index_id from seeded)
),

terms as (
    select
        classes.*,
        terms.universe,
        terms.currency,
        terms.is_local_currency
    from {{ ref('int_classifications') }} as classes
    inner join {{ ref('int_bond_terms') }} as terms using (bond_id)
),

splits as (
    select * from {{ ref('index_splits') }}
),

codes as (
    select 'glic' as attribute, glic as code from terms
    where universe = 'corporate'
    union
    select 'cobs' as attribute, cobs as code from terms
    where universe = 'corporate'
    union
    select 'country' as attribute, country as code from terms
    where is_local_currency
    union
    select 'currency' as attribute, currency as code from terms
    where is_local_currency
),

found as (
    select
        splits.id_prefix || codes.code as index_id,
        splits.name_prefix || ' ' || codes.code as name,
        splits.parent_id,
        {% for attribute in ['glic', 'cobs', 'country', 'currency'] -%}
            if(codes.attribute = '{{ attribute }}', codes.code, null) as {{ attribute }},
        {% endfor %}
    from splits
    inner join codes using (attribute)
    where codes.code is not null
),

index_rows as (
    select *, false as is_custom from built_in
    union all by name
    select *, false as is_custom from found
    union all by name
    select *, false as is_custom from own_roots
    union all by name
    select *, true as is_custom from custom
)

select * replace (coalesce(is_optional, false) as is_optional) from index_rows
