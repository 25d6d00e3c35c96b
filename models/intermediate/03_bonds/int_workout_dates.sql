-- A workout is one way in which a bond, seen from one of its states, may end: at maturity or on a later call date,
-- or on the call that has been announced, which leaves no other.
-- Most are level: the next coupon, an annuity, and a last payment. Times are coupon periods after the next coupon.
{{ joins_as_written() }}
{%- set perpetual_periods = 100000 %}

with states as (
    select * from {{ ref('int_bond_states') }}
    where is_paying and not is_floating and not is_quoted_indexed
        and state_end > (
            select date_trunc('month', min(priced.first_price_date)) from {{ ref('int_universe_dates') }} as priced
        )
        and state_start <= (select last_day(max(priced.last_price_date)) from {{ ref('int_universe_dates') }} as priced)
),

exits as (
    select * from {{ ref('int_exits') }}
    where kind != 'sink'
),

runs as (
    select * from {{ ref('int_coupon_runs') }}
),

sinks as (
    select * from {{ ref('int_state_sinks') }}
),

terms as (
    select * from {{ ref('int_bond_terms') }}
),

-- A perpetual is an annuity so long that its end is worth nothing.
ends as (
    select * from exits
    union all by name
    select
        runs.bond_id,
        runs.known_from,
        'maturity' as kind,
        {{ never() }} as exit_date,
        100 as price,
        {{ perpetual_periods }} as coupon_number,
        {{ perpetual_periods }} as exit_time,
        0 as interest_due
    from runs
    inner join terms using (bond_id)
    where terms.fixed_end_date is null and runs.coupon_number = 1
),

longest_notice as (
    select max(value)::integer as notice_days from {{ ref('rule_parameters') }}
    where parameter = 'call_notice_days'
),

workouts as (
    select
        states.state_id,
        states.bond_id,
        states.known_from,
        states.coupon_frequency,
        states.coupon_number,
        states.coupon_time,
        states.ex_dividend_coupon,
        terms.compounds_last_period,
        runs.growth_before,
        runs.coupon_amount,
        runs.next_amount,
        ends.kind in ('call', 'notice') as is_call,
        ends.kind = 'notice' as is_on_notice,
        ends.first_date,
        ends.exit_date,
        ends.exit_span,
        ends.interest_due,
        ends.coupon_number as exit_number,
        ends.exit_time - states.coupon_time as final_time,
        coalesce(sinks.next_sink_date < ends.exit_date, false) as has_sinks,
        -- A sink on the day of the call is paid first, at its own price.
        ends.price + if(
            sinks.next_sink_date = ends.exit_date, sinks.sinks[1].share * (sinks.sinks[1].price - ends.price), 0
        ) as exit_price,
        not has_sinks and ends.coupon_number = states.coupon_number as is_last_period,
        is_last_period or not (
            has_sinks or runs.is_paid_in_kind or coalesce(runs.first_uneven_number < ends.coupon_number, false)
        ) as is_level
    from states
    inner join terms on states.bond_id = terms.bond_id
    inner join runs
        on states.bond_id = runs.bond_id
            and states.known_from = runs.known_from
            and states.coupon_number = runs.coupon_number
    cross join longest_notice
    left join sinks on states.state_id = sinks.state_id
    inner join ends
        on states.bond_id = ends.bond_id and states.known_from = ends.known_from and states.state_start < ends.exit_date
    where coalesce(sinks.is_known, true)
        and if(
            states.call_date > states.state_start,
            ends.kind = 'announced' and ends.exit_date = states.call_date,
            ends.kind != 'announced'
        )
        and (
            ends.kind != 'notice'
            or ends.first_date - coalesce(terms.call_notice_days, longest_notice.notice_days) <= states.state_end
        )
)

select
    row_number() over (order by state_id, is_call, exit_date, is_on_notice)::integer as workout_id,
    *
from workouts
-- A perpetual that is not yet level has no list of payments to solve.
where is_level or exit_date != {{ never() }}
