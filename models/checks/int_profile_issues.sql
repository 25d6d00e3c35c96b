-- What was set aside or assumed in making the profiles.
with profile_dates as (
    select * from {{ ref('int_profile_rules') }}
    where not is_preview
),

terms as (
    select * from {{ ref('int_bond_terms') }}
),

overrides as (
    select * from {{ ref('stg_overrides') }}
),

bond_rules as (
    select * from {{ ref('int_rule_verdicts') }}
    where override_action is not null and not is_preview
),

issues as (
    select
        'warning' as severity,
        'override_not_applied' as check_name,
        'overrides' as "table",
        overrides.source_file as file,
        overrides.source_row as "row",
        'bond_id' as "column",
        overrides.bond_id as value,
        'The bond stays out: an override cannot include one that has no price, no par or no fixed coupon for the month.'
            as message,
        overrides.rebalance_date as issue_date
    from overrides
    semi join profile_dates on overrides.rebalance_date = profile_dates.rebalance_date
    anti join bond_rules
        on overrides.bond_id = bond_rules.bond_id
            and overrides.rebalance_date = bond_rules.rebalance_date
            and bond_rules.is_included
    where overrides.action = 'include'

    union all by name

    select
        'warning' as severity,
        'unknown_convention' as check_name,
        'bonds' as "table",
        source_file as file,
        source_row as "row",
        'day_count' as "column",
        format(
            'We know no convention for {} in {}, and assume {} with {} coupons a year. Give day_count and '
            || 'coupon_frequency.',
            bond_id, currency, day_count, coupon_frequency
        ) as message
    from terms
    where has_fallback_convention and has_fixed_cash_flows
)

{{ as_issues('issues') }}
