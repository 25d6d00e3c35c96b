-- The `amounts` rows, as the profile reads them. Our readings: a bond's first amount is announced with the bond. An
-- amount of zero, and one that comes with an exchange, counts even after the fixing. An amount that falls by the size
-- of a nearby redemption is the same event, and counts on the redemption's date: rows that disagree are set aside.

with terms as (
    select * from {{ ref('int_bond_terms') }}
),

calendar as (
    select
        days.calendar_date,
        days.calculation_day_number,
        {{ parameter('same_event_days', 'days.month_end') }} as near_days
    from {{ ref('int_calendar') }} as days
),

events as (
    select
        events.*,
        calendar.calculation_day_number,
        calendar.near_days
    from {{ ref('int_par_events') }} as events
    left join calendar on events.event_date = calendar.calendar_date
    where events.missed_from is null and events.kind != 'maturity'
),

amounts as (
    select
        amounts.* exclude (amount_outstanding),
        amounts.amount_outstanding as amount,
        calendar.calculation_day_number,
        lag(amounts.amount_outstanding) over in_order as amount_before,
        lag(amounts.effective_date) over in_order as date_before
    from {{ ref('stg_amounts') }} as amounts
    left join calendar on amounts.effective_date = calendar.calendar_date
    window in_order as (partition by amounts.bond_id order by amounts.effective_date, amounts.announce_date)
),

changes as (
    select * from amounts
    where amount is distinct from amount_before
),

event_lists as (
    select
        bond_id,
        list({{ par_event() }} order by event_number) as par_events
    from events
    group by bond_id
),

-- Each fall with each event near it, and each earlier amount from which the events could have led to it.
pairs as (
    select
        changes.*,
        events.event_date,
        events.event_number,
        events.known_date,
        events.kind,
        events.amount as event_amount,
        abs(changes.effective_date - events.event_date) as days_apart,
        event_lists.par_events,
        { 'effective_date': earlier.effective_date, 'amount': earlier.amount } as amount_row
    from changes
    inner join events
        on changes.bond_id = events.bond_id
            and abs(changes.calculation_day_number - events.calculation_day_number) <= events.near_days
    inner join event_lists on changes.bond_id = event_lists.bond_id
    inner join changes as earlier
        on changes.bond_id = earlier.bond_id and changes.effective_date > earlier.effective_date
    where events.kind != 'pik' and changes.amount < changes.amount_before
),

-- The fall is the event's own size, or leaves what all the events since an earlier amount leave.
matches as (
    select * from pairs
    where abs(amount_before - coalesce(event_amount, amount_before) - amount) <= 1
        or abs({{ amount_after_events('event.event_number <= event_number', never()) }} - amount) <= 1
    qualify row_number() over (partition by bond_id, effective_date order by days_apart, event_number) = 1
),

same_events as (
    select * from matches
    qualify row_number() over (partition by bond_id, event_number order by days_apart, effective_date) = 1
),

-- Rows that show the fall before its date, or still lack it after, or would hide another event that is not after them.
disagreeing as (
    select amounts.bond_id, amounts.effective_date, same_events.known_date
    from amounts
    inner join same_events
        on amounts.bond_id = same_events.bond_id
            and amounts.effective_date >= least(same_events.effective_date, same_events.event_date)
            and amounts.effective_date < greatest(same_events.effective_date, same_events.event_date)
    where amounts.date_before is not null
        and amounts.amount
        = if(same_events.effective_date < same_events.event_date, same_events.amount, same_events.amount_before)
    union all
    select same_events.bond_id, same_events.effective_date, events.event_date as known_date
    from same_events
    inner join events
        on same_events.bond_id = events.bond_id
            and same_events.event_number != events.event_number
            and events.event_date between same_events.event_date and same_events.effective_date
),

set_aside as (
    select
        bond_id,
        effective_date,
        min(known_date) as set_aside_from
    from disagreeing
    group by bond_id, effective_date
),

with_exchanges as (
    select distinct
        amounts.bond_id,
        amounts.effective_date
    from amounts
    inner join events
        on amounts.bond_id = events.new_bond_id
            and abs(amounts.calculation_day_number - events.calculation_day_number) <= events.near_days
)

select
    amounts.bond_id,
    amounts.effective_date,
    coalesce(
        amounts.announce_date, least(amounts.effective_date, if(amounts.date_before is null, terms.announce_date, null))
    ) as announce_date,
    amounts.amount,
    amounts.amount_before,
    amounts.amount = 0 or with_exchanges.bond_id is not null as counts_after_fixing,
    set_aside.set_aside_from,
    same_events.event_date as same_event_date,
    same_events.kind as same_event_kind,
    amounts.source_file,
    amounts.source_row
from amounts
inner join terms using (bond_id)
left join same_events using (bond_id, effective_date)
left join set_aside using (bond_id, effective_date)
left join with_exchanges using (bond_id, effective_date)
