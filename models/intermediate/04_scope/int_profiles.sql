-- The pools of bonds that indices are cut from. A row that adds government bonds to a corporate pool shares that pool,
-- so that its corporates are summed only once. Its own indices are of the family `mixed`.
with profiles as (
    select * from {{ ref('profile_definitions') }}
),

roots as (
    select * from {{ ref('int_index_rows') }}
    where parent_id is null
)

select
    coalesce(profiles.adds_to, profiles.profile_id) as profile_id,
    profiles.universe,
    coalesce(profiles.rule_set, profiles.universe) as rule_set,
    if(profiles.adds_to is null, profiles.universe, 'mixed') as family,
    roots.index_id as root_index_id,
    profiles.accessibility_level,
    if(profiles.accessibility_level is null, profiles.market_set, profiles.profile_id) as market_set,
    profiles.country,
    profiles.base_date,
    profiles.reinvests_cash,
    roots.is_optional,
    profiles.root_index_id in ('R3000FI', 'WGBI') as has_rulebook
from profiles
inner join roots on profiles.root_index_id = roots.defined_id
