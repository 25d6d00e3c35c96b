-- One row a bond, with its amounts, par events and sinking fund as lists in date order. The macros in par.sql
-- read the amount outstanding and the average life on any date from them. Our reading: the new bond of an exchange
-- has the amount exchanged until it has an amount of its own.

with recursive events as (
    select * from {{ ref('int_par_events') }}
),

exchanges as (
    select * from events
    where kind = 'exchange'
),

all_amounts as (
    select * from {{ ref('int_amounts') }}
    union all by name
    select distinct
        new_bond_id as bond_id,
        {{ dawn() }} as effective_date,
        {{ dawn() }} as announce_date,
        0 as amount
    from exchanges
),

amounts as (
    select
        bond_id,
        list(
            {
                'effective_date': effective_date, 'announce_date': announce_date, 'amount': amount,
                'counts_after_fixing': counts_after_fixing, 'set_aside_from': set_aside_from
            }
            order by effective_date, announce_date
        ) as amount_rows
    from all_amounts
    group by bond_id
),

own_events as (
    select
        bond_id,
        list({{ par_event() }} order by event_number) as par_events
    from events
    where kind != 'maturity'
    group by bond_id
),

-- What a bond hands on may be what it received, so the sums are worked out again until none changes.
rounds as (
    select
        bond_id,
        new_bond_id,
        event_date,
        event_number,
        amount as stated_amount,
        0::double as exchanged,
        0 as round_number,
        true as has_changed
    from exchanges
    union all
    select
        bond_id,
        new_bond_id,
        event_date,
        event_number,
        stated_amount,
        coalesce(least(stated_amount, {{ amount_before_event() }}), 0) as exchanged_now,
        round_number + 1 as round_number,
        exchanged_now != exchanged as has_changed
    from (
        select
            rounds.*,
            list_sort(list_concat(own_events.par_events, received.par_events)) as par_events,
            {{ latest_amount_row('rounds.event_date - 1', 'rounds.event_date') }} as amount_row
        from rounds
        inner join own_events on rounds.bond_id = own_events.bond_id
        left join amounts on rounds.bond_id = amounts.bond_id
        left join ({{ received_events('rounds as earlier') }}) as received  -- noqa: ST05
            on rounds.bond_id = received.bond_id
        qualify bool_or(rounds.has_changed) over ()
    )
),

received as (
    {{ received_events('(from rounds qualify round_number = max(round_number) over ())') }}
),

sinks as (
    select
        bond_id,
        list(
            {
                'sink_date': event_date, 'known_date': known_date, 'price': price,
                'amount': coalesce(amount, 'infinity'::double)
            }
            order by event_date
        ) as sinks
    from events
    where kind = 'sink'
    group by bond_id
)

select
    terms.bond_id,
    amounts.amount_rows,
    nullif(list_sort(list_concat(own_events.par_events, received.par_events)), []) as par_events,
    sinks.sinks
from {{ ref('int_bond_terms') }} as terms
left join amounts using (bond_id)
left join own_events using (bond_id)
left join received using (bond_id)
left join sinks using (bond_id)
