-- Each segment with how its state accrues: all that a bond-day needs besides its price.
{{ config(materialized='view') }}

with segments as (
    select * from {{ ref('int_segments') }}
),

states as (
    select * from {{ ref('int_bond_states') }}
)

select
    segments.*,
    states.* exclude (state_id, bond_id, state_start, state_end, par_factor, {{ paid_totals() | join(', ') }})
from segments
inner join states using (state_id)
