-- Statement of Principles 3: a backup source counts only on days when no source of a lower priority has a price.
with quoted_months as (
    select * from {{ ref('int_quoted_months') }}
),

outranked as (
    select
        backups.bond_id,
        backups.month_end,
        backups.priority,
        backups.quoted_days & bit_or(preferred.quoted_days) as outranked_days
    from quoted_months as backups
    inner join quoted_months as preferred
        on backups.bond_id = preferred.bond_id
            and backups.month_end = preferred.month_end
            and backups.priority > preferred.priority
    group by backups.bond_id, backups.month_end, backups.priority, backups.quoted_days
)

select * from outranked
where outranked_days != 0
