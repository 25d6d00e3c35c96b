-- The names, and where there is one the natural order, of the groups that contributions are summed into.
-- depends_on: {{ ref('int_profile_checks') }}
with given as (
    select
        unnest(['issuer', 'parent']) as dimension,
        entity_id as group_id,
        name as group_name,
        null::integer as sort_order
    from {{ ref('stg_entities') }}
    union all by name
    select
        'industry' as dimension,
        icb_industry as group_id,
        name as group_name
    from {{ ref('icb_industries') }}
    union all by name
    select
        'quality' as dimension,
        coalesce(letter, 'NR') as group_id,
        rank() over (order by min(score) nulls last)::integer as sort_order
    from {{ ref('rating_scale') }}
    group by group_id
    union all by name
    select
        'maturity' as dimension,
        maturity_bucket as group_id,
        maturity_bucket || ' years' as group_name,
        rank() over (order by min_life_months)::integer as sort_order
    from {{ ref('maturity_buckets') }}
),

-- STANDING is what a published level that stands adds to the return of its bonds, and COST is a blend's spread.
ours (dimension, group_id, group_name, sort_order) as (
    values
    {% for dimension in fund_dimensions() -%}
        ('{{ dimension }}', 'CASH', 'Cash', null),
        ('{{ dimension }}', 'COST', 'Cost of the blend', null),
        ('{{ dimension }}', 'STANDING', 'Published level', null),
    {% endfor -%}
    ('industry', 'NONE', 'No industry', null),
    ('industry', 'GOVERNMENT', 'Government', null),
    ('glic', 'NONE', 'No GLIC code', null),
    ('quality', 'GOVERNMENT', 'Government', 0)
)

select * from given
union all
select ours.* from ours
anti join given using (dimension, group_id)
