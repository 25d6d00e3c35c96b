-- A segment is the part of a holding's month that falls in one state of its bond. It holds every term of Russell 3000
-- Fixed Income Figure 1 that does not move from day to day, per 100 of beginning par. Our reading: exchanged par
-- becomes the new bond for the rest of the month. Its segments keep bond_id, and name the new bond in priced_bond_id.
{{ kept_by_month('(rebalance_date + 1)') }}
{%- set totals = paid_totals() %}

with recursive months as (
    select *, last_day(rebalance_date + 1) as last_date from {{ ref('int_bond_months') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

indexed_coupons as (
    select * from {{ ref('int_index_ratios') }}
    where coupon_ratio is not null and not is_quoted_indexed
),

states as (
    select * from {{ ref('int_bond_states') }}
),

defaults as (
    select * from {{ ref('int_defaults') }}
),

cash_flows as (
    select * from {{ ref('int_cash_flows') }}
),

opened as (
    select
        months.bond_id,
        months.rebalance_date,
        months.last_date,
        months.is_owed_coupon,
        months.opening_price,
        months.bond_id as priced_bond_id,
        months.rebalance_date + 1 as from_date,
        nullif(states.par_factor, 0) as opening_factor,
        states.par_factor,
        {% for total in totals -%}
            states.{{ total }},
        {% endfor -%}
        -- With the dividend, as for a holder who is owed it. One who is not has opening_dividend less.
        {{ accrued_with_dividend('states', 'months.rebalance_date') }}
        + {{ floating_accrued('states', 'linked_days') }} as opening_accrued,
        states.ex_dividend_coupon as opening_dividend,
        states.coupon_date as dividend_date,
        if(states.is_valued, {{ price_ratio('states', 'linked_days') }}, null) as opening_ratio,
        if(states.is_quoted_indexed, linked_days.index_ratio, null) as opening_quote_ratio,
        coalesce(dividends.coupon_ratio, 1) as dividend_ratio
    from months
    inner join states
        on months.bond_id = states.bond_id
            and months.rebalance_date >= states.state_start
            and months.rebalance_date < states.state_end
    left join {{ ref('int_linked_days') }} as linked_days on {{ on_linked_day('states', 'months.rebalance_date') }}
    left join indexed_coupons as dividends
        on if(states.ex_dividend_coupon != 0, states.bond_id, null) = dividends.bond_id
            and states.coupon_date = dividends.calendar_date
),

receipts as (
    select * from {{ ref('int_receipts') }}
),

-- opening_factor turns the priced bond's totals, which are on 100 of par at issue, into totals on the holding.
paths as (
    select bond_id, rebalance_date, last_date, priced_bond_id, from_date, opening_factor from opened
    where bond_id in (select receipts.old_bond_id from receipts)
    union all
    select
        paths.bond_id,
        paths.rebalance_date,
        paths.last_date,
        receipts.priced_bond_id,
        receipts.from_date,
        paths.opening_factor * nullif(receipts.par_factor, 0) / nullif(receipts.par_given, 0) as opening_factor
    from paths
    inner join receipts
        on paths.priced_bond_id = receipts.old_bond_id
            and receipts.from_date between paths.from_date and paths.last_date
),

bases as (
    select distinct * exclude (old_bond_id, par_given) from receipts
),

followed as (
    select
        opened.bond_id,
        opened.rebalance_date,
        opened.last_date,
        opened.is_owed_coupon,
        opened.opening_price,
        paths.priced_bond_id,
        paths.from_date,
        1 / sum(1 / paths.opening_factor) as opening_factor,
        bases.* exclude (priced_bond_id, from_date),
        0 as opening_accrued,
        0 as opening_dividend,
        1 as opening_ratio,
        1 as dividend_ratio
    from paths
    inner join opened using (bond_id, rebalance_date)
    inner join bases on paths.priced_bond_id = bases.priced_bond_id and paths.from_date = bases.from_date
    where paths.priced_bond_id != paths.bond_id and paths.opening_factor is not null
    group by all
),

holdings as (
    select * from opened
    union all by name
    select * from followed
),

-- Deposit interest runs from each payment: this is the part of the running sum that came before them.
deposits as (
    select
        holdings.bond_id,
        holdings.rebalance_date,
        holdings.priced_bond_id,
        holdings.from_date,
        cash_flows.payment_date,
        sum((cash_flows.interest_paid + cash_flows.principal_paid + cash_flows.uplift_paid) * rates.interest_to_date)
            as deposit_offset
    from holdings
    inner join cash_flows
        on holdings.priced_bond_id = cash_flows.bond_id
            and cash_flows.payment_date between holdings.from_date and holdings.last_date
    inner join {{ ref('int_bond_terms') }} as terms on cash_flows.bond_id = terms.bond_id
    inner join {{ ref('int_deposit_rates') }} as rates
        on terms.currency = rates.currency and cash_flows.payment_date = rates.calendar_date
    where holdings.priced_bond_id = holdings.bond_id
        or cash_flows.payment_date > holdings.from_date
        or cash_flows.event_number > 0
    group by all
),

offsets as (
    select
        * exclude (deposit_offset),
        lead(payment_date, 1, {{ never() }}) over to_date as next_date,
        sum(deposit_offset) over to_date as deposit_offset
    from deposits
    window to_date as (partition by bond_id, rebalance_date, priced_bond_id, from_date order by payment_date)
),

segments as (
    select
        holdings.bond_id,
        holdings.rebalance_date,
        holdings.priced_bond_id,
        holdings.priced_bond_id != holdings.bond_id as is_followed,
        holdings.from_date,
        states.state_id,
        states.state_start,
        states.state_end,
        states.is_valued,
        holdings.is_owed_coupon,
        holdings.opening_price,
        holdings.opening_accrued,
        holdings.opening_dividend,
        holdings.dividend_date,
        holdings.opening_ratio,
        holdings.opening_quote_ratio,
        holdings.dividend_ratio,
        if(
            if(states.state_start < holdings.dividend_date, states.is_defaulted, defaults.bond_id is not null),
            holdings.opening_dividend,
            0
        ) as lost_dividend,
        states.par_factor / holdings.opening_factor as par_factor,
        {% for total in totals -%}
            (states.{{ total }} - holdings.{{ total }}) / holdings.opening_factor as {{ total }},
        {% endfor -%}
        coalesce(offsets.deposit_offset, 0) / holdings.opening_factor as deposit_offset,
        (
            states.par_factor - holdings.par_factor
            + (states.par_redeemed - holdings.par_redeemed) + (states.par_exchanged - holdings.par_exchanged)
        ) / holdings.opening_factor as par_paid_in_kind
    from holdings
    inner join states
        on holdings.priced_bond_id = states.bond_id
            and if(holdings.priced_bond_id = holdings.bond_id, holdings.rebalance_date, holdings.from_date)
            < states.state_end
            and holdings.last_date >= states.state_start
    left join defaults on {{ in_default('holdings', 'dividend_date') }}
    left join offsets
        on holdings.bond_id = offsets.bond_id
            and holdings.rebalance_date = offsets.rebalance_date
            and holdings.priced_bond_id = offsets.priced_bond_id
            and holdings.from_date = offsets.from_date
            and states.state_start >= offsets.payment_date
            and states.state_start < offsets.next_date
),

-- Numbered within the month, so that a change in one month leaves the ids of the others alone.
numbered as (
    select
        date_diff('month', {{ dawn() }}, rebalance_date) * 10000000
        + row_number() over (
            partition by rebalance_date order by priced_bond_id, state_start, is_followed, bond_id, from_date
        ) as segment_id,
        -- A later month may yet move the state's end.
        * exclude (is_valued) replace (least(state_end, last_day(rebalance_date + 1) + 1) as state_end)
    from segments
    where from_date < segments.state_end and is_valued
),

exchanged as materialized (
    select * from numbered
    where (bond_id, rebalance_date) in (select (followed.bond_id, followed.rebalance_date) from followed)
),

-- The day on which each bond of a holding was received, and the day from which none of it is left.
lots as (
    select
        bond_id,
        rebalance_date,
        is_followed,
        from_date,
        priced_bond_id,
        min(if(par_factor = 0, state_start, {{ never() }})) as gone_date
    from exchanged
    group by bond_id, rebalance_date, is_followed, from_date, priced_bond_id
),

-- A holding counts as one bond: the one it began as or, once none of that is left, the next that it became.
counted as (
    select
        *,
        max(gone_date) over (
            partition by bond_id, rebalance_date order by is_followed, from_date, priced_bond_id
            rows between unbounded preceding and 1 preceding
        ) as counted_from
    from lots
),

links as (
    select
        exchanged.segment_id,
        priced.segment_id as priced_segment_id,
        counted.counted_from
    from exchanged
    inner join counted using (bond_id, rebalance_date, is_followed, from_date, priced_bond_id)
    inner join numbered as priced
        on exchanged.state_id = priced.state_id
            and exchanged.rebalance_date = priced.rebalance_date
            and not priced.is_followed
    where exchanged.is_followed
)

select
    numbered.*,
    -- The priced bond's own segment, whose prices this one uses.
    coalesce(links.priced_segment_id, numbered.segment_id) as priced_segment_id,
    coalesce(links.counted_from, {{ dawn() }}) as counted_from
from numbered
left join links on numbered.segment_id = links.segment_id
order by year(numbered.rebalance_date + 1), numbered.priced_bond_id, numbered.rebalance_date
