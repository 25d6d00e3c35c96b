-- Our reading: the new bond of an exchange that no agency has rated by the fixing takes the old bond's ratings.
-- Agencies withdraw those once the old bond is gone, so a withdrawal on or after the exchange is passed over.
with predecessors as (
    select * from {{ ref('int_predecessors') }}
),

profile_dates as (
    select * from {{ ref('int_profile_dates') }}
),

ratings as (
    select * from {{ ref('int_rating_periods') }}
),

unrated as (
    select
        profile_dates.as_of_date,
        profile_dates.fixing_date,
        predecessors.*
    from predecessors
    inner join profile_dates on predecessors.received_date <= profile_dates.as_of_date
    anti join ratings
        on predecessors.bond_id = ratings.bond_id
            and profile_dates.fixing_date >= ratings.valid_from
            and coalesce(ratings.sp_score, ratings.moodys_score) is not null
),

inherited as (
    select
        unrated.as_of_date,
        unrated.bond_id,
        unrated.old_bond_id,
        unrated.line_rank,
        arg_max(ratings.sp_score, ratings.valid_from) as sp_score,
        arg_max(ratings.moodys_score, ratings.valid_from) as moodys_score
    from unrated
    inner join ratings
        on unrated.old_bond_id = ratings.bond_id
            and unrated.fixing_date >= ratings.valid_from
            and least(unrated.fixing_date, unrated.exchange_date - 1) < ratings.valid_to
    group by unrated.as_of_date, unrated.bond_id, unrated.old_bond_id, unrated.line_rank
)

select * exclude (line_rank) from inherited
where coalesce(sp_score, moodys_score) is not null
qualify row_number() over (partition by as_of_date, bond_id order by line_rank) = 1
