-- Each bond-day with its return by Russell 3000 Fixed Income Figure 1, and its yields, durations and convexity
-- (Statement of Principles 4) to the end of its fixed cash flows, or to its announced call. A bond in default or
-- repaid has no analytics. A linker, which has an index_ratio, has its real yield in yield_pct.
{{ kept_by_month('price_date') }}
{{ joins_as_written() }}

with prices as not materialized (
    select * from {{ ref('int_daily_prices') }}
    where {{ in_due_months('price_date') }}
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

-- What exchanged par has gained as the new bond.
followed as (
    select
        bond_id,
        price_date,
        sum({{ total_gain() }}) as gain
    from ({{ bond_days('prices', '(from ' ~ ref('int_segment_terms') ~ ' where is_followed)') }})
    where {{ in_due_months('(rebalance_date + 1)') }}
    group by bond_id, price_date
),

segments as not materialized (
    select
        terms.*,
        workouts.* exclude (state_id, coupon_frequency, exit_span),
        if(
            terms.is_paying,
            terms.life_end_date - {{ dawn() }} - if(sinks.state_id is null, 0, sinks.days_repaid_early),
            null
        ) as average_life_day
    from {{ ref('int_segment_terms') }} as terms
    left join workouts using (state_id)
    left join sinks using (state_id)
    where not terms.is_followed and {{ in_due_months('(terms.rebalance_date + 1)') }}
),

level_days as (
    {{ bond_days('prices', '(from segments where is_level is not false)') }}
),

listed_days as (
    {{ bond_days('prices', '(from segments where not is_level)') }}
),

solved as (
    {{ solve_yields('level_days', 'level') }}
    union all by name
    {{ solve_yields('listed_days', 'listed') }}
)

-- This is the largest table, so what is quick to derive is left to the macros of bond_analytics.sql.
select
    solved.segment_id,
    solved.bond_id,
    solved.price_date,
    solved.settlement_date,
    solved.quote_date,
    solved.priority,
    solved.clean_price,
    solved.accrued,
    100 * ({{ total_gain() }} + coalesce(followed.gain, 0)) / {{ beginning_value() }} as mtd_return_pct,
    solved.is_paying,
    coalesce(linked.is_last_period, solved.is_last_period) as is_last_period,
    solved.coupon_frequency,
    coalesce(linked.yield_pct, solved.yield_pct) as yield_pct,
    -- A call is the workout only if its yield is lower by more than rounding.
    if(isnan(call_yields.yield_pct) or call_yields.yield_pct < solved.yield_pct - 1e-9, call_yields.yield_pct, null)
        as lower_call_yield_pct,
    if(lower_call_yield_pct is null, null, call_yields.modified_duration) as call_duration,
    if(
        lower_call_yield_pct is null,
        coalesce(linked.exit_date, nullif(solved.exit_date, {{ never() }})),
        call_yields.call_date
    ) as exit_date,
    coalesce(linked.modified_duration, solved.modified_duration) as modified_duration,
    coalesce(linked.convexity, solved.convexity) as convexity,
    solved.average_life_day,
    solved.index_ratio,
    solved.price_ratio,
    linked.discount_margin_bp,
    linked.margin_duration,
    linked.floating_rate
from solved
left join call_yields using (segment_id, price_date)
left join {{ ref('int_linked_yields') }} as linked using (segment_id, price_date)
left join followed using (bond_id, price_date)
