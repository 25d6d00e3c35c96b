-- Our reading of the amount outstanding: the latest amount that is effective by the rebalance and announced by the
-- fixing, less later redemptions, plus later payments in kind. A preview counts a call or tender once announced.
-- WGBI profile, Replicability: free-float markets count net of the central bank's holding at the rebalance.
{{ config(materialized='view') }}

with candidates as (
    select * from {{ ref('int_candidate_quality') }}
    inner join {{ ref('int_par_histories') }} using (bond_id)
),

central_bank as (
    select
        *,
        lead(effective_date, 1, {{ never() }}) over (partition by bond_id order by effective_date) as valid_to
    from {{ ref('stg_central_bank_holdings') }}
),

fixed as (
    select
        *,
        {{ latest_amount_row('rebalance_date', 'as_of_date', 'fixing_date', 'is_preview') }} as amount_row
    from candidates
),

outstanding as (
    select
        *,
        {{ amount_after_events('event.event_date <= rebalance_date', 'as_of_date') }} as amount_outstanding
    from fixed
)

select
    outstanding.* exclude (amount_rows, par_events, amount_row),
    outstanding.amount_row.effective_date as amount_date,
    central_bank.amount_held as central_bank_amount,
    greatest(outstanding.amount_outstanding - coalesce(central_bank.amount_held, 0), 0) as par
from outstanding
left join central_bank
    on outstanding.bond_id = central_bank.bond_id
        and outstanding.is_free_float
        and outstanding.as_of_date >= central_bank.effective_date
        and outstanding.as_of_date < central_bank.valid_to
