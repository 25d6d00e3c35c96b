-- Our reading: from the announcement of a call in full, yields and durations are to that call. A call with an amount
-- is in full on the days when that amount covers all that is expected to be left, by what is known on the day.

with calls as (
    select * from {{ ref('int_par_events') }}
    where kind = 'call' and known_date < event_date
),

histories as (
    select * from {{ ref('int_par_histories') }}
),

terms as (
    select * from {{ ref('int_bond_terms') }}
),

-- noqa: disable=RF01
news as (
    select
        calls.bond_id,
        calls.event_date,
        calls.event_number,
        calls.amount,
        calls.price,
        calls.known_date,
        histories.amount_rows,
        histories.par_events,
        unnest(list_distinct(list_concat(
            [calls.known_date],
            list_transform(amount_rows, lambda entry: greatest(entry.effective_date, entry.announce_date)),
            list_transform(amount_rows, lambda entry: entry.set_aside_from),
            list_transform(par_events, lambda event: event.known_date),
            list_transform(par_events, lambda event: event.missed_from)
        ))) as valid_from
    from calls
    inner join histories using (bond_id)
    inner join terms using (bond_id)
    where calls.event_date <= coalesce(terms.fixed_end_date, {{ never() }})
),

-- noqa: enable=RF01
periods as (
    select
        *,
        lead(valid_from, 1, event_date) over (partition by bond_id, event_number order by valid_from) as valid_to,
        {{ latest_amount_row('valid_from', 'valid_from', is_preview='true') }} as amount_row
    from news
    where valid_from >= known_date and valid_from < event_date
)

select
    bond_id,
    event_number,
    valid_from,
    valid_to,
    event_date as call_date,
    price as call_price
from periods
where amount is null or {{ amount_before_event('valid_from') }} - amount < 1
