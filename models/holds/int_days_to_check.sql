-- The days that the next release would bring: those after an index's last published day, or only the last day of an
-- index that is new. A published day counts again if the release would restate its prices.
with levels as (
    select * from {{ ref('index_levels') }}
    anti join {{ ref('int_unguarded_indices') }} using (index_id)
),

restatements as (
    select * from {{ ref('restatements') }}
    where release_number is null
),

restated_days as (
    select distinct value_date as level_date
    from {{ ref('restatement_details') }}
    semi join restatements using (restatement_id)
    where field = 'clean_price'
),

published as (
    select index_id, max(level_date) as last_date
    from {{ ref('published_levels') }}
    where is_current
    group by index_id
),

first_days as (
    select
        levels.index_id,
        coalesce(any_value(published.last_date) + 1, max(levels.level_date)) as first_new_date
    from levels
    left join published on levels.index_id = published.index_id
    group by levels.index_id
)

select
    levels.index_id,
    levels.level_date,
    levels.level_date >= first_days.first_new_date as is_new,
    levels.daily_return_pct
from levels
inner join first_days on levels.index_id = first_days.index_id
where is_new or levels.level_date in (select restated_days.level_date from restated_days)
