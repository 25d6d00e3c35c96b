-- The bonds that each restricted list names in each profile: by id, by their issuer or any company that controls it,
-- or by sector or country. Our reading: a row counts for the profiles whose rebalance falls in its period, as an
-- ownership link does.
{%- set groups = excluded_groups().split(', ') %}

with listed as (
    select
        exclusions.*,
        exclusions.bond_id is null and exclusions.issuer_id is null as is_group,
        profile_dates.as_of_date,
        profile_dates.is_preview
    from {{ ref('stg_exclusions') }} as exclusions
    inner join {{ ref('int_profile_dates') }} as profile_dates
        on profile_dates.membership_date >= coalesce(exclusions.valid_from, date '-infinity')
            and profile_dates.membership_date < coalesce(exclusions.valid_to, date 'infinity')
),

-- A group's bonds are looked for in the profiles of the index and of its children.
listed_groups as materialized (
    select distinct listed.*, heirs.profile_id
    from listed
    inner join {{ ref('int_index_definitions') }} as heirs on list_contains(heirs.lineage, listed.index_id)
    where listed.is_group
),

members as (
    select members.* replace (coalesce(members.icb_industry, industries.icb_industry) as icb_industry)
    from {{ ref('int_standing_profile_members') }} as members
    left join {{ ref('int_issuer_industries') }} as industries using (as_of_date, issuer_id)
),

named as (
    select * from listed
    where bond_id is not null
    union all
    select listed.* replace (classes.bond_id as bond_id)
    from listed
    inner join {{ ref('int_ownership_paths') }} as paths
        on listed.issuer_id = paths.owner_id
            and listed.as_of_date between paths.first_as_of_date and paths.last_as_of_date
    inner join {{ ref('int_classifications') }} as classes
        on paths.issuer_id = classes.issuer_id
            and listed.as_of_date >= classes.valid_from
            and listed.as_of_date < classes.valid_to
    union all
    select listed_groups.* exclude (profile_id) replace (members.bond_id as bond_id)
    from members
    inner join listed_groups using (profile_id, as_of_date)
    where
        {% for group in groups -%}
            {{ 'or' if not loop.first }} members.{{ group }} = listed_groups.{{ group }}
        {% endfor %}
)

select
    index_id,
    as_of_date,
    is_preview,
    bond_id,
    issuer_id as listed_issuer_id,
    case
        when is_group then coalesce(
                {% for group in groups -%}
                    '{{ group }} ' || {{ group }}{{ ',' if not loop.last }}
                {% endfor %}
            )
    end as listed_group,
    reason,
    source_file,
    source_row
from named
semi join {{ ref('int_bond_rules') }} using (as_of_date, bond_id)
qualify row_number() over (partition by index_id, as_of_date, bond_id order by source_file, source_row) = 1
