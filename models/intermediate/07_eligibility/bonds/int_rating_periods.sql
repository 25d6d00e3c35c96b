-- Both agencies' scores for a bond, in periods during which neither changes. A withdrawn rating has no score.
with ratings as (
    select * from {{ ref('stg_ratings') }}
),

scale as (
    select * from {{ ref('rating_scale') }}
),

-- Zero stands for a withdrawal until the scores are carried forward.
changes as (
    select
        ratings.bond_id,
        ratings.effective_date as valid_from,
        max(coalesce(scale.score, 0)) filter (where ratings.agency = 'sp') as sp_score,
        max(coalesce(scale.score, 0)) filter (where ratings.agency = 'moodys') as moodys_score
    from ratings
    inner join scale using (agency, rating)
    group by ratings.bond_id, ratings.effective_date
)

select
    bond_id,
    valid_from,
    lead(valid_from, 1, {{ never() }}) over to_date as valid_to,
    nullif(last_value(sp_score ignore nulls) over to_date, 0) as sp_score,
    nullif(last_value(moodys_score ignore nulls) over to_date, 0) as moodys_score
from changes
window to_date as (partition by bond_id order by valid_from)
