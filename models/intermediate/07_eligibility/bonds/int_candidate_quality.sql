-- Russell 3000 Fixed Income 6.3: as of the fixing, S&P leads, Moody's fills in, and a split across the
-- investment-grade line takes the investment-grade rating. Our reading: a government bond with no rating of its own
-- takes its country's.
{{ config(materialized='view') }}

with candidates as (
    select * from {{ ref('int_candidates') }}
),

ratings as (
    select * from {{ ref('int_rating_periods') }}
),

inherited as (
    select * from {{ ref('int_inherited_ratings') }}
),

sovereigns as (
    select * from {{ ref('int_sovereign_ratings') }}
),

investment_grade as (
    select max(score) as worst_score from {{ ref('rating_scale') }}
    where is_investment_grade
),

rated as (
    select
        candidates.*,
        inherited.old_bond_id as rating_bond_id,
        candidates.universe = 'government'
        and coalesce(ratings.sp_score, ratings.moodys_score, inherited.sp_score, inherited.moodys_score) is null
            as has_sovereign_rating,
        {% for score in ['sp_score', 'moodys_score'] -%}
            if(has_sovereign_rating, sovereigns.{{ score }}, coalesce(ratings.{{ score }}, inherited.{{ score }}))
                as {{ score }},
        {% endfor %}
    from candidates
    left join ratings
        on candidates.bond_id = ratings.bond_id
            and candidates.fixing_date >= ratings.valid_from
            and candidates.fixing_date < ratings.valid_to
    left join inherited on candidates.as_of_date = inherited.as_of_date and candidates.bond_id = inherited.bond_id
    left join sovereigns on candidates.as_of_date = sovereigns.as_of_date and candidates.country = sovereigns.country
)

select
    rated.*,
    case
        when rated.moodys_score <= investment_grade.worst_score and rated.sp_score > investment_grade.worst_score
            then rated.moodys_score
        else coalesce(rated.sp_score, rated.moodys_score)
    end as quality_score
from rated
cross join investment_grade
