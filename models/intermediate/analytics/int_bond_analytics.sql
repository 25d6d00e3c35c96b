-- Statement of Principles 4: each bond-day with its return, yields, durations and convexity, to the end of its fixed
-- cash flows. A bond in default or repaid has none of them.
with bond_returns as not materialized (
    select * from {{ ref('int_bond_returns') }}
),

workouts as (
    select * from {{ ref('int_workouts') }}
    where not is_call
),

sinks as (
    select * from {{ ref('int_state_sinks') }}
),

call_yields as (
    select * from {{ ref('int_call_yields') }}
),

level_days as (
    select
        bond_returns.*,
        workouts.* exclude (state_id, coupon_frequency, times, amounts),
        if(sinks.state_id is null, 0, sinks.days_repaid_early) as days_repaid_early
    from bond_returns
    left join workouts using (state_id)
    left join sinks using (state_id)
    where workouts.is_level is not false
),

listed_days as (
    select
        bond_returns.*,
        workouts.* exclude (state_id, coupon_frequency),
        if(sinks.state_id is null, 0, sinks.days_repaid_early) as days_repaid_early
    from bond_returns
    inner join workouts using (state_id)
    left join sinks using (state_id)
    where not workouts.is_level
),

solved as (
    {{ solve_yields('level_days', 'level') }}
    union all by name
    {{ solve_yields('listed_days', 'listed') }}
)

select
    solved.segment_id,
    solved.bond_id,
    solved.price_date,
    solved.settlement_date,
    solved.quote_date,
    solved.priority,
    solved.clean_price,
    solved.accrued,
    100 * (solved.price_gain + solved.coupon_gain + solved.principal_gain + if(solved.is_owed_coupon, 0, solved.lost_dividend))
    / (solved.opening_price + solved.opening_accrued - if(solved.is_owed_coupon, 0, solved.opening_dividend))
        as mtd_return_pct,
    solved.is_paying,
    solved.coupon_frequency,
    solved.yield_pct,
    -- Kept apart from the yield, as it is empty on most days.
    case
        when call_yields.segment_id is not null and call_yields.yield_pct is null then 'nan'::double
        when call_yields.yield_pct < solved.yield_pct then call_yields.yield_pct
    end as lower_call_yield_pct,
    solved.macaulay_duration,
    solved.modified_duration,
    solved.convexity,
    if(solved.is_paying, solved.life_end_date - solved.settlement_date - solved.days_repaid_early, null)
        as average_life_days
from solved
left join call_yields using (segment_id, price_date)
