-- The days on which each linker needs an index ratio, and each floater its accrued interest: from when it is known
-- until it is repaid, as far as the prices go. So a figure that no priced day needs yet changes nothing.
with terms as (
    select * from {{ ref('int_bond_terms') }}
    where is_linker or is_floater
),

priced as (
    select min(priced.first_price_date) as first_date, max(calendar.settlement_date) as last_date
    from {{ ref('int_universe_dates') }} as priced
    inner join {{ ref('int_calendar') }} as calendar on priced.last_price_date = calendar.calendar_date
),

known as (
    select bond_id, min(first_date) as first_date
    from (
        select bond_id, least(announce_date, issue_date) as first_date from terms
        union all
        select bond_id, first_price_date as first_date from {{ ref('int_quoted_months') }}
        semi join terms using (bond_id)
        union all
        select bond_id, received_date as first_date from {{ ref('int_predecessors') }}
    )
    group by bond_id
),

repaid as (
    select bond_id, min(event_date) as repaid_date from {{ ref('int_redemptions') }}
    where redeemed_share = 1
    group by bond_id
),

lives as (
    select
        terms.bond_id,
        greatest(
            priced.first_date, known.first_date, if(terms.has_fixed_cash_flows, terms.float_start_date, null)
        ) as first_date,
        least(priced.last_date, repaid.repaid_date) as last_date
    from terms
    inner join known on terms.bond_id = known.bond_id
    inner join priced on priced.last_date is not null
    left join repaid on terms.bond_id = repaid.bond_id
)

select * from lives
where first_date <= last_date
