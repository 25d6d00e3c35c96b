-- The industry that reports give an issuer with none from an equity member: its own in `entities`, or else that of its
-- nearest owner there, or else its sector. No index's filter reads it.
with paths as (
    select * from {{ ref('int_ownership_paths') }}
    where not is_cycle and not is_too_long
),

entities as (
    select * from {{ ref('stg_entities') }}
    where icb_industry is not null
),

profile_dates as (
    select * from {{ ref('int_profile_dates') }}
),

owned as (
    select
        profile_dates.as_of_date,
        paths.issuer_id,
        arg_min(entities.icb_industry, (paths.link_count, paths.path_rank)) as icb_industry
    from paths
    inner join entities on paths.owner_id = entities.entity_id
    inner join profile_dates on profile_dates.as_of_date between paths.first_as_of_date and paths.last_as_of_date
    group by profile_dates.as_of_date, paths.issuer_id
),

sectors as (
    select distinct profile_dates.as_of_date, given.issuer_id, given.sector
    from {{ ref('stg_issuer_sectors') }} as given
    cross join profile_dates
)

select as_of_date, issuer_id, coalesce(owned.icb_industry, sectors.sector) as icb_industry
from owned
full join sectors using (as_of_date, issuer_id)
