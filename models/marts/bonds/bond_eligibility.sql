-- Why each bond is in or out at each rebalance, with the values that the rules looked at.
-- depends_on: {{ ref('int_profile_checks') }}
{{ kept_by_month('rebalance_date') }}

with bonds as (
    select * from {{ ref('int_bond_rules') }}
    where not is_preview
        and {{ in_due_months('as_of_date') }}
),

profiles as (
    select * from {{ ref('int_profiles') }}
    where rule_set = universe
),

-- The government universe is the WGBI's markets, and any market that has an index of its own.
markets as (
    select
        as_of_date,
        country
    from {{ ref('int_market_states') }}
    where is_member and profile_id = 'level_2'
),

scale as (
    select distinct score, index_quality from {{ ref('rating_scale') }}
),

tested as (
    select
        bonds.*,
        bonds.universe = 'government'
        and markets.country is null
        and bonds.country not in (
            select profiles.country from profiles
            where profiles.country is not null
        ) as fails_market
    from bonds
    left join markets on bonds.as_of_date = markets.as_of_date and bonds.country = markets.country
),

standing as (
    select rebalance_date, bond_id, min(restatement_id) as restatement_id from {{ ref('int_profile_differences') }}
    where stands
    group by rebalance_date, bond_id
),

listed as (
    select
        *,
        concat_ws(
            ',',
            nullif(failed_bond_rules, ''),
            if(fails_market, 'market', null),
            if(override_action = 'exclude', 'override', null)
        ) as failed_rules
    from tested
)

select
    listed.universe,
    listed.rebalance_date,
    listed.bond_id,
    listed.failed_rules = '' or listed.is_included as is_eligible,
    listed.failed_rules,
    scale.index_quality,
    listed.equity_parent_id,
    listed.size_index,
    listed.icb_industry,
    listed.value_share,
    if(listed.passes_bond_rules and (listed.is_included or not listed.fails_market), listed.module, null) as module,
    listed.fixing_date,
    listed.par,
    listed.life_date,
    listed.override_action,
    listed.override_reason,
    standing.restatement_id
from listed
left join scale on listed.quality_score = scale.score
left join standing on listed.rebalance_date = standing.rebalance_date and listed.bond_id = standing.bond_id
