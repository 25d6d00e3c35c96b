{#
    The CTEs that follow holdings through the states of their bonds, ending in `segments`.
    Each row of `periods` opens a holding at the close of rebalance_date and keeps it to last_date, with its
    opening_price and is_owed_coupon. The caller's `with` must be recursive.
#}
{% macro segments_of(periods) -%}
{%- set totals = paid_totals() -%}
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
        periods.bond_id,
        periods.rebalance_date,
        periods.last_date,
        periods.is_owed_coupon,
        periods.opening_price,
        periods.bond_id as priced_bond_id,
        periods.rebalance_date + 1 as from_date,
        nullif(states.par_factor, 0) as opening_factor,
        states.par_factor,
        {% for total in totals -%}
            states.{{ total }},
        {% endfor -%}
        -- With the dividend, as for a holder who is owed it. One who is not has opening_dividend less.
        {{ accrued_with_dividend('states', 'periods.rebalance_date') }} as opening_accrued,
        states.ex_dividend_coupon as opening_dividend,
        states.coupon_date as dividend_date
    from {{ periods }} as periods
    inner join states
        on periods.bond_id = states.bond_id
            and periods.rebalance_date >= states.state_start
            and periods.rebalance_date < states.state_end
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
        0 as opening_dividend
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
        sum((cash_flows.interest_paid + cash_flows.principal_paid) * rates.interest_to_date) as deposit_offset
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
        states.is_floating,
        holdings.is_owed_coupon,
        holdings.opening_price,
        holdings.opening_accrued,
        holdings.opening_dividend,
        holdings.dividend_date,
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
)
{%- endmacro %}
