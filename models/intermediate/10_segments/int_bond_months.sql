-- The months in which a bond has a row for some day: those it is quoted in, all that it is held for, and those in
-- which it is received in an exchange. A month goes by the rebalance that opens it.
-- depends_on: {{ ref('int_profile_checks') }}
{{ kept_by_month('(rebalance_date + 1)') }}

with quoted as (
    select
        bond_id,
        date_trunc('month', month_end)::date - 1 as rebalance_date,
        bit_or(quoted_days) as quoted_days,
        min(lowest_price) as lowest_price,
        max(highest_price) as highest_price
    from {{ ref('int_quoted_months') }}
    where {{ in_due_months('month_end') }}
    group by bond_id, month_end
),

held as (
    select
        bond_id,
        rebalance_date,
        any_value(clean_price) as clean_price,
        bool_or(owed_coupon > 0) as is_owed_coupon
    from {{ ref('int_holdings') }}
    where not is_preview
        and ({{ in_due_months('as_of_date') }} or {{ in_due_months('(as_of_date + 1)') }})
    group by bond_id, rebalance_date
),

opening_prices as (
    select * from {{ ref('int_profile_prices') }}
    where {{ in_due_months('(as_of_date + 1)') }}
),

own_months as (
    select
        bond_id,
        rebalance_date,
        quoted.quoted_days,
        quoted.lowest_price,
        quoted.highest_price,
        held.bond_id is not null as is_held,
        coalesce(held.is_owed_coupon, false) as is_owed_coupon,
        held.clean_price
    from quoted
    full join held using (bond_id, rebalance_date)
),

received as (
    select
        predecessors.bond_id,
        own_months.rebalance_date,
        min(predecessors.received_date) as received_date
    from own_months
    inner join {{ ref('int_predecessors') }} as predecessors
        on own_months.bond_id = predecessors.old_bond_id
            and last_day(own_months.rebalance_date + 1) = last_day(predecessors.received_date)
    group by predecessors.bond_id, own_months.rebalance_date
),

months as (
    select
        * replace (
            coalesce(quoted_days, 0) as quoted_days,
            coalesce(is_held, false) as is_held,
            coalesce(is_owed_coupon, false) as is_owed_coupon
        )
    from own_months
    full join received using (bond_id, rebalance_date)
)

select
    months.* exclude (clean_price),
    coalesce(months.clean_price, opening_prices.clean_price) as opening_price,
    opening_prices.quote_date as opening_quote_date,
    opening_prices.quoted_bond_id as opening_bond_id,
    next_month.bond_id is not null as is_held_next
from months
left join held as next_month
    on months.bond_id = next_month.bond_id and last_day(months.rebalance_date + 1) = next_month.rebalance_date
left join opening_prices
    on months.bond_id = opening_prices.bond_id and months.rebalance_date = opening_prices.as_of_date
where {{ in_due_months('(months.rebalance_date + 1)') }}
