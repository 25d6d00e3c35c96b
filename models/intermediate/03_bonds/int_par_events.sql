-- Everything that changes a bond's par without a new `amounts` row: coupons paid in kind, redemptions, exchanges and
-- maturity. An empty amount takes all that is left. Our reading: a bond in default pays nothing that was merely
-- scheduled, and a redemption without a price pays the call price in force, a tender's last price, or else 100.

with terms as (
    select * from {{ ref('int_bond_terms') }}
),

coupons as (
    select * from {{ ref('int_coupons') }}
    where known_to = {{ never() }}
),

calls as (
    select * from {{ ref('stg_call_schedule') }}
),

defaults as (
    select * from {{ ref('int_defaults') }}
),

-- A holding can follow an exchange only into a bond that we can value for the rest of the month.
listed as (
    select
        * exclude (effective_date, announce_date),
        effective_date as event_date,
        coalesce(announce_date, if(kind = 'sink', {{ dawn() }}, effective_date)) as known_date
    from {{ ref('stg_redemptions') }}
    union all by name
    select
        exchanges.* exclude (effective_date),
        'exchange' as kind,
        exchanges.effective_date as event_date,
        exchanges.effective_date as known_date,
        new_terms.universe = old_terms.universe
        and not old_terms.is_linker
        and {{ is_fixed_through('new_terms', 'last_day(exchanges.effective_date)') }} as is_followed
    from {{ ref('stg_exchanges') }} as exchanges
    inner join terms as old_terms on exchanges.bond_id = old_terms.bond_id
    inner join terms as new_terms on exchanges.new_bond_id = new_terms.bond_id
),

events as (
    select
        bond_id,
        coupon_date as event_date,
        {{ dawn() }} as known_date,
        'pik' as kind,
        coupon_amount / 100 as growth,
        0 as amount
    from coupons
    where is_paid_in_kind
    union all by name
    select
        listed.* exclude (price),
        0 as growth,
        listed.price as stated_price,
        coalesce(
            listed.price,
            if(listed.kind = 'call', calls.call_price, null),
            if(listed.kind in ('tender', 'exchange'), last_prices.last_price, null),
            100
        ) as price
    from listed
    left join {{ ref('int_event_prices') }} as last_prices using (bond_id, event_date)
    asof left join calls on listed.bond_id = calls.bond_id and listed.event_date >= calls.call_date
    union all by name
    select
        bond_id,
        maturity_date as event_date,
        {{ dawn() }} as known_date,
        'maturity' as kind,
        0 as growth,
        redemption_price as price
    from terms
    where maturity_date is not null
)

select
    events.* replace (coalesce(events.is_followed, false) as is_followed),
    -- The day on which the default began that leaves this payment unpaid.
    if(events.kind in ('pik', 'sink', 'maturity'), defaults.default_date, null) as missed_from,
    -- On one day: payment in kind, partial redemptions, a redemption of the rest, maturity.
    row_number() over (
        partition by events.bond_id
        order by
            events.event_date, events.kind != 'pik', events.amount is null, events.kind = 'maturity',
            events.kind, events.price, events.amount, events.new_bond_id
    ) as event_number
from events
left join defaults on {{ in_default('events', 'event_date') }}
