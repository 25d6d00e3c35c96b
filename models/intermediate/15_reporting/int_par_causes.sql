-- Why the par that a profile counts for a bond is not what it was a month ago. Of several causes, the
-- largest.
with moves as (
    select distinct on (as_of_date, bond_id)
        as_of_date,
        opening_date,
        rebalance_date,
        bond_id,
        old_par + coalesce(old_central_bank_amount, 0) as old_amount,
        new_par + coalesce(new_central_bank_amount, 0) - old_amount as amount_change,
        coalesce(new_central_bank_amount, 0) - coalesce(old_central_bank_amount, 0) as central_bank_change
    from {{ ref('int_holding_moves') }}
    where old_par != new_par
    order by as_of_date, bond_id, is_optional, profile_id
),

events as (
    select * from {{ ref('int_par_events') }}
),

with_events as (
    select
        moves.*,
        moves.old_amount * coalesce(sum(events.growth), 0) as paid_in_kind,
        arg_max(events.kind, (coalesce(events.amount, moves.old_amount), events.event_number))
        filter (where events.kind != 'pik') as redemption_kind
    from moves
    left join events
        on moves.bond_id = events.bond_id
            and moves.opening_date < events.event_date
            and moves.rebalance_date >= events.event_date
            and moves.as_of_date >= events.known_date
            and moves.as_of_date < coalesce(events.missed_from, {{ never() }})
    group by
        moves.as_of_date, moves.opening_date, moves.rebalance_date, moves.bond_id,
        moves.old_amount, moves.amount_change, moves.central_bank_change
)

select
    as_of_date,
    bond_id,
    case
        when abs(central_bank_change) > abs(amount_change) then 'central bank holdings'
        when amount_change < 0 then coalesce({{ redemption_reason('redemption_kind') }}, 'amount reduced')
        when paid_in_kind > amount_change - paid_in_kind then 'paid in kind'
        when old_amount = 0 then 'amount reported'
        else 'reopened'
    end as par_cause
from with_events
