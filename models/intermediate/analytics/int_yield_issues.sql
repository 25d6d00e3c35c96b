-- A yield that cannot be found is left empty, and reported once for each bond and month.
with bond_days as (
    select * from {{ ref('int_bond_analytics') }}
),

issues as (
    select
        'warning' as severity,
        'no_yield' as check_name,
        'prices' as "table",
        'clean_price' as "column",
        bond_id as value,
        format(
            'No yield converges for {} on {} day(s) from {} to {}, so it is empty. Check the price and the terms; '
            || 'a sinking fund also needs an amount outstanding.',
            bond_id, count(*), min(price_date), max(price_date)
        ) as message,
        min(price_date) as issue_date
    from bond_days
    where is_paying and {{ yield_to_worst('bond_days') }} is null
    group by bond_id, last_day(price_date)
)

{{ as_issues('issues') }}
