-- What a release keeps of how each rebalance was made, and of the share that each partial redemption took.
{{ config(materialized='view') }}

select
    'fixing_date' as kind,
    universe as subject,
    rebalance_date as fact_date,
    rebalance_date as end_date,
    fixing_date::varchar as value
from {{ ref('int_profile_rules') }}
where is_home and not is_preview
union all
select
    'market' as kind,
    profile_id || ' ' || country as subject,
    as_of_date as fact_date,
    as_of_date as end_date,
    round(phase_in_factor::double, 9)::varchar as value
from {{ ref('int_market_states') }}
where is_member and as_of_date = last_day(as_of_date)
union all
select
    'redeemed_share' as kind,
    bond_id as subject,
    event_date as fact_date,
    event_date as end_date,
    string_agg(redeemed_share::double, ', ' order by event_number) as value
from {{ ref('int_redemptions') }}
where amount is not null
group by bond_id, event_date
