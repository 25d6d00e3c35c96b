-- For each state of a sinking-fund bond, the share of its par that each future sink repays.

with states as (
    select * from {{ ref('int_bond_states') }}
    where is_paying
),

histories as (
    select * from {{ ref('int_par_histories') }}
    where sinks is not null
),

terms as (
    select * from {{ ref('int_bond_terms') }}
),

ahead as (
    select
        states.state_id,
        states.state_start,
        states.life_end_date,
        histories.par_events,
        {{ latest_amount_row('states.state_start', 'states.state_start', is_preview='true') }} as amount_row,
        if(states.is_floating, terms.maturity_date, terms.fixed_end_date) as end_date,
        {{ sinks_between('states.state_start', 'end_date', 'states.state_start') }} as future_sinks
    from states
    inner join histories using (bond_id)
    inner join terms using (bond_id)
),

outstanding as (
    select
        *,
        nullif({{ amount_after_events('event.event_date <= state_start', 'state_start') }}, 0) as amount
    from ahead
    where len(future_sinks) > 0
)

-- Without an amount outstanding the shares are unknown, and so are the yield and the average life.
select
    state_id,
    amount is not null as is_known,
    future_sinks[1].sink_date as next_sink_date,
    if(is_known, {{ days_repaid_early('amount', 'life_end_date') }}, null) as days_repaid_early,
    list_transform(
        future_sinks,
        lambda sink: { 'sink_date': sink.sink_date, 'price': sink.price, 'share': {{ sink_share('amount') }} }
    ) as sinks
from outstanding
