-- FTSE admits a market to the WGBI only after a review and months of notice. Our tests admit it at the next fixing, so
-- an entry that no decision dates is probably early. The members of the first profile are not entries.
with states as (
    select *, min(rebalance_date) filter (where is_member) over (partition by profile_id) as first_date
    from {{ ref('int_market_states') }}
    where profile_id in (
            select definitions.market_set from {{ ref('int_index_definitions') }} as definitions
            where definitions.index_id = 'WGBI'
        )
),

issues as (
    select
        'warning' as severity,
        'entry_without_decision' as check_name,
        'market_decisions' as "table",
        'country' as "column",
        country as value,
        format(
            '{0} {1} the WGBI on {2} because it passes the tests, and no decision says so. FTSE admits a market only '
            || 'after a review and months of notice. Add a row with its date of entry, and an announce_date no later '
            || 'than {3}.',
            country, if(bool_and(is_preview), 'would enter', 'enters'), rebalance_date, min(fixing_date)
        ) as message,
        rebalance_date as issue_date
    from states
    where is_member and not was_member and decision is null and rebalance_date > first_date
    group by country, rebalance_date
)

{{ as_issues('issues') }}
