-- The indices' own segments, opened on the funds' holding dates instead of the rebalance. A holding is wanted at its
-- end-of-period value, in which the opening price cancels out, and whether a coupon is owed differs from fund to fund.
{{ kept_by_month('(rebalance_date + 1)') }}

with recursive months as (
    select
        bond_id,
        held_from,
        rebalance_date,
        max(held_to) as held_to
    from {{ ref('int_portfolio_holdings') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
    group by bond_id, held_from, rebalance_date
),

periods as (
    select
        bond_id,
        held_from as rebalance_date,
        max(held_to) as last_date,
        0 as opening_price,
        true as is_owed_coupon
    from months
    group by bond_id, held_from
),

{{ segments_of('periods') }}

-- A state's id and its end are left out: a change in a later month may move them.
select
    months.rebalance_date,
    months.held_from,
    segments.* exclude (rebalance_date, is_owed_coupon, state_id, state_end),
    least(segments.state_end - 1, months.held_to) as last_date,
    states.day_basis,
    states.period_start,
    states.accrued_at_start,
    states.accrued_per_day,
    states.ex_dividend_coupon
from segments
inner join states using (state_id)
inner join months
    on segments.bond_id = months.bond_id
        and segments.rebalance_date = months.held_from
        and segments.state_start <= months.held_to
        and segments.state_end > months.rebalance_date
order by months.rebalance_date
