-- The days that value each profile's months. A profile that is shared has two in a month in which prices end unevenly.
select distinct on (profiles.profile_id, closes.as_of_date)
    profiles.profile_id,
    dense_rank() over (order by profiles.is_optional, profiles.profile_id) as precedence,
    closes.* exclude (universe)
from {{ ref('int_month_closes') }} as closes
inner join {{ ref('int_profiles') }} as profiles on closes.universe = profiles.family
order by profiles.profile_id, closes.as_of_date, precedence
