-- A bond's life in states: between two of its events nothing changes but its price and its accrued interest.
-- Payments are running totals since issue, so what a month paid is the difference between two states.

with terms as (
    select * from {{ ref('int_bond_terms') }}
),

spans as (
    select * from {{ ref('int_accrual_spans') }}
    union all by name
    -- What a floating coupon has accrued is in int_linked_days.
    select * exclude (days_a_year), coupon_date as span_end, {{ dawn() }} as known_from, {{ never() }} as known_to
    from {{ ref('int_floating_periods') }}
),

gaps as (
    select * from {{ ref('int_linked_gaps') }}
),

-- A bond that is quoted with its inflation accrues in money.
indexed_coupons as (
    select * from {{ ref('int_indexed_coupons') }}
    where is_quoted_indexed
),

cash_flows as (
    select * from {{ ref('int_cash_flows') }}
),

defaults as (
    select * from {{ ref('int_defaults') }}
),

histories as (
    select * from {{ ref('int_par_histories') }}
),

redemptions as (
    select * from {{ ref('int_redemptions') }}
),

announced_calls as (
    select * from {{ ref('int_announced_calls') }}
),

starts as (
    select bond_id, span_start as state_start from spans
    union
    select bond_id, fixed_end_date as state_start from terms
    union
    select bond_id, payment_date as state_start from cash_flows
    union
    select bond_id, unnest([from_date, to_date]) as state_start from gaps
    union
    select distinct bond_id, known_from as state_start from spans
    union
    select bond_id, unnest([default_date, nullif(end_date, {{ never() }})]) as state_start from defaults
    union
    select bond_id, unnest([valid_from, valid_to]) as state_start from announced_calls
    union
    select new_bond_id as bond_id, event_date as state_start from redemptions
    where is_followed
    union
    -- A new amount changes the share of a bond that each future sink repays.
    select
        bond_id,
        unnest(
            list_transform(coalesce(amount_rows, []), lambda entry: greatest(entry.effective_date, entry.announce_date))
            || list_transform(coalesce(amount_rows, []), lambda entry: entry.set_aside_from)
            || list_transform(par_events, lambda event: event.known_date)
        ) as state_start
    from histories
    where sinks is not null
),

-- A day with several payments has a row for each, and its last has them all.
totals as (
    select
        starts.bond_id,
        starts.state_start,
        lead(starts.state_start, 1, {{ never() }}) over to_date as state_end,
        coalesce(last_value(paid.par_factor ignore nulls) over to_date, 1) as par_factor,
        {% for total in paid_totals() -%}
            coalesce(sum(paid.{{ total }}) over to_date, 0) as {{ total }},
        {% endfor %}
    from starts
    left join cash_flows as paid on starts.bond_id = paid.bond_id and starts.state_start = paid.payment_date
    where starts.state_start is not null
    window to_date as (partition by starts.bond_id order by starts.state_start, paid.event_number)
    qualify starts.state_start is distinct from lead(starts.state_start) over to_date
),

first_calls as (
    select starts.*, announced_calls.call_date, announced_calls.call_price
    from starts
    inner join announced_calls
        on starts.bond_id = announced_calls.bond_id
            and starts.state_start >= announced_calls.valid_from
            and starts.state_start < announced_calls.valid_to
    qualify
        row_number() over (partition by starts.bond_id, starts.state_start order by announced_calls.event_number) = 1
),

states as (
    select
        totals.*,
        terms.coupon_frequency,
        first_calls.call_date,
        first_calls.call_price,
        defaults.bond_id is not null as is_defaulted,
        terms.coupon_type = 'floating' or coalesce(
            totals.state_start >= terms.fixed_end_date
            and terms.fixed_end_date is distinct from terms.maturity_date, false
        ) as is_floating,
        least(if(is_floating, terms.maturity_date, terms.life_end_date), first_calls.call_date) as life_end_date,
        terms.is_linker,
        terms.is_quoted_indexed,
        gaps.bond_id is not null as has_gap,
        not has_gap and (
            not is_floating or (terms.is_floater and coalesce(totals.state_start >= terms.float_start_date, true))
        ) as is_valued
    from totals
    inner join terms using (bond_id)
    left join defaults on {{ in_default('totals', 'state_start') }}
    left join gaps
        on totals.bond_id = gaps.bond_id and totals.state_start >= gaps.from_date and totals.state_start < gaps.to_date
    left join first_calls on totals.bond_id = first_calls.bond_id and totals.state_start = first_calls.state_start
    where terms.is_valued
)

-- A bond in default, or repaid, matches no span: it has no accrued interest and no yield.
select
    hash(states.bond_id, states.state_start) as state_id,
    states.* replace (coalesce(spans.coupon_frequency, states.coupon_frequency) as coupon_frequency),
    spans.bond_id is not null as is_paying,
    spans.known_from,
    spans.coupon_date,
    spans.coupon_number,
    spans.coupon_time,
    coalesce(spans.coupon_rate, 0) as coupon_rate,
    coalesce(spans.day_basis, 'actual') as day_basis,
    coalesce(spans.period_start, states.state_start) as period_start,
    {% for amount in ['accrued_at_start', 'accrued_per_day', 'ex_dividend_coupon'] -%}
        coalesce(spans.{{ amount }}, 0) * coalesce(indexed_coupons.coupon_ratio, 1) as {{ amount }},
    {% endfor -%}
    spans.cycles_at_start,
    spans.days_a_cycle
from states
left join spans
    on states.bond_id = spans.bond_id
        and states.state_start >= spans.span_start
        and states.state_start < spans.span_end
        and states.state_start >= spans.known_from
        and states.state_start < spans.known_to
        and not states.is_defaulted
        and states.par_factor > 0
left join indexed_coupons on spans.bond_id = indexed_coupons.bond_id and spans.coupon_date = indexed_coupons.coupon_date
