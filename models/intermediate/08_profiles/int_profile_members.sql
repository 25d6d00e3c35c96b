-- The bonds of each profile that some index is cut from. A government bond needs its market to be a member, and
-- is scaled by the market's phase-in.
{{ config(materialized='view') }}

with bonds as (
    select * from {{ ref('int_rule_verdicts') }}
    where passes_bond_rules
),

definitions as (
    select * from {{ ref('int_index_definitions') }}
),

profiles as (
    select * from {{ ref('int_profiles') }}
    semi join definitions using (profile_id, family)
),

markets as (
    select * from {{ ref('int_market_states') }}
    where is_member
),

market_inputs as (
    select * from {{ ref('int_market_inputs') }}
)

select
    profiles.profile_id,
    bonds.*,
    coalesce(markets.phase_in_factor, 1) as phase_in_factor
from bonds
inner join profiles on bonds.rule_set = profiles.rule_set and bonds.rebalance_date >= profiles.base_date
semi join {{ ref('int_profile_dates') }} as dates
    on bonds.as_of_date = dates.as_of_date and list_contains(dates.universes, profiles.family)
cross join market_inputs
left join markets
    on profiles.market_set = markets.profile_id
        and bonds.as_of_date = markets.as_of_date
        and bonds.country = markets.country
where case
        when profiles.market_set is null then bonds.country = coalesce(profiles.country, bonds.country)
        else markets.country is not null or (bonds.is_included and bonds.is_home and market_inputs.lacks is null)
    end
