-- Russell 3000 Fixed Income 6.1, minimum maturity. Life runs from the rebalance to the earliest of maturity, float
-- start and original maturity, in whole calendar months. Our reading: for a sinking fund it is the average life, by
-- the sinks that are known at the fixing.
{{ config(materialized='view') }}

with candidates as (
    select
        *,
        {{ sinks_between('rebalance_date', 'life_end_date', 'fixing_date') }} as future_sinks
    from {{ ref('int_candidate_par') }}
),

averaged as (
    select
        * exclude (sinks, future_sinks, life_end_date),
        -- Rounding first keeps a whole number of days whole.
        life_end_date - ceil(round({{ days_repaid_early('amount_outstanding', 'life_end_date') }}, 6))::integer
            as life_date
    from candidates
)

select
    *,
    {{ whole_months('rebalance_date', 'life_date') }}::integer as life_months
from averaged
