-- The ends of the pieces. A bond that is priced at the month's opening has no effects on that day, so it needs no row.
{{ kept_by_month('(rebalance_date + 1)') }}

with pieces as (
    select *, unnest([start_date, end_date]) as level_date from {{ ref('int_portfolio_pieces') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

carried as (
    select distinct bond_id, rebalance_date, level_date, true as is_carried
    from {{ ref('int_portfolio_carried_prices') }}
    where settlement_date = rebalance_date
)

select distinct bond_id, rebalance_date, level_date from pieces
left join carried using (bond_id, rebalance_date, level_date)
where level_date > rebalance_date or carried.is_carried
