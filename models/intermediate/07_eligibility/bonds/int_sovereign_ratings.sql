-- WGBI profile Figure 2: each country's ratings as of the profile's fixing. A withdrawn rating has no score.
with ratings as (
    select * from {{ ref('stg_sovereign_ratings') }}
),

rating_scale as (
    select * from {{ ref('rating_scale') }}
),

profile_dates as (
    select * from {{ ref('int_profile_dates') }}
),

at_fixing as (
    select
        profile_dates.as_of_date,
        ratings.country,
        ratings.agency,
        arg_max(ratings.rating, ratings.effective_date) as rating
    from profile_dates
    inner join ratings on profile_dates.fixing_date >= ratings.effective_date
    group by profile_dates.as_of_date, ratings.country, ratings.agency
),

scored as (
    select
        at_fixing.as_of_date,
        at_fixing.country,
        max(at_fixing.rating) filter (where at_fixing.agency = 'sp') as sp_rating,
        max(at_fixing.rating) filter (where at_fixing.agency = 'moodys') as moodys_rating,
        max(rating_scale.score) filter (where at_fixing.agency = 'sp') as sp_score,
        max(rating_scale.score) filter (where at_fixing.agency = 'moodys') as moodys_score
    from at_fixing
    inner join rating_scale
        on at_fixing.agency = rating_scale.agency and at_fixing.rating = rating_scale.rating
    group by at_fixing.as_of_date, at_fixing.country
)

select * from scored
