-- What each workout pays, per 100 par: the terms of a level one, or the listed payments of any other (steps, sinks,
-- payments in kind, uneven coupons).

with workouts as (
    select * from {{ ref('int_workout_dates') }}
),

uneven as (
    select * from workouts
    where not is_level
),

runs as (
    select * from {{ ref('int_coupon_runs') }}
),

sinks as (
    select
        state_id,
        unnest(sinks, recursive := true)  -- noqa: AL03
    from {{ ref('int_state_sinks') }}
),

sink_dates as (
    select * from {{ ref('int_exits') }}
    where kind = 'sink'
),

-- `on_rest` is paid on the par that is left. `on_share` is paid on the share that a sink takes.
payments as (
    select
        uneven.workout_id,
        runs.coupon_date as payment_date,
        0 as place,
        runs.coupon_time - uneven.coupon_time as payment_time,
        runs.growth_before / uneven.growth_before as growth,
        if(runs.is_paid_in_kind, 0, runs.coupon_amount)
        - if(runs.coupon_number = uneven.coupon_number, uneven.ex_dividend_coupon, 0) as on_rest,
        0 as share,
        0 as on_share
    from uneven
    inner join runs
        on uneven.bond_id = runs.bond_id
            and uneven.known_from = runs.known_from
            and uneven.coupon_number <= runs.coupon_number
            and uneven.exit_number > runs.coupon_number
    union all
    select
        uneven.workout_id,
        sinks.sink_date as payment_date,
        1 as place,
        sink_dates.exit_time - uneven.coupon_time as payment_time,
        runs.growth_before / uneven.growth_before as growth,
        0 as on_rest,
        sinks.share,
        sinks.price + case
            when sink_dates.is_on_coupon and sinks.sink_date < uneven.exit_date then 0
            when sink_dates.coupon_number = uneven.coupon_number
                then sink_dates.interest_due - uneven.ex_dividend_coupon
            else sink_dates.interest_due
        end as on_share
    from uneven
    inner join sinks on uneven.has_sinks and uneven.state_id = sinks.state_id and uneven.exit_date >= sinks.sink_date
    inner join sink_dates
        on uneven.bond_id = sink_dates.bond_id
            and uneven.known_from = sink_dates.known_from
            and sinks.sink_date = sink_dates.exit_date
    inner join runs
        on uneven.bond_id = runs.bond_id
            and uneven.known_from = runs.known_from
            and sink_dates.coupon_number + sink_dates.is_on_coupon::integer = runs.coupon_number
    union all
    select
        uneven.workout_id,
        uneven.exit_date as payment_date,
        2 as place,
        uneven.final_time as payment_time,
        runs.growth_before / uneven.growth_before as growth,
        uneven.exit_price + uneven.interest_due
        - if(uneven.exit_number = uneven.coupon_number, uneven.ex_dividend_coupon, 0) as on_rest,
        0 as share,
        0 as on_share
    from uneven
    inner join runs
        on uneven.bond_id = runs.bond_id
            and uneven.known_from = runs.known_from
            and uneven.exit_number = runs.coupon_number
),

amounts as (
    select
        workout_id,
        payment_date,
        place,
        payment_time,
        growth * greatest(1 - sum(share / growth) over (partition by workout_id order by payment_date, place), 0)
            as rest,
        share * on_share + on_rest * rest as amount
    from payments
),

lists as (
    select
        workout_id,
        list(payment_time order by payment_date, place) as times,
        list(amount order by payment_date, place) as amounts,
        max(rest) filter (where place = 2) as final_share,
        sum(amount) as total_amount,
        weighted_avg(payment_time, amount) as mean_time
    from amounts
    where amount > 0 or place = 2
    group by workout_id
)

select
    workouts.state_id,
    workouts.is_call,
    workouts.is_on_notice,
    workouts.first_date,
    workouts.exit_date,
    workouts.exit_span,
    workouts.exit_price,
    workouts.coupon_frequency,
    workouts.is_last_period and not workouts.compounds_last_period as is_last_period,
    workouts.is_level,
    if(workouts.is_last_period, 0, workouts.coupon_amount - workouts.ex_dividend_coupon) as first_amount,
    workouts.next_amount as level_amount,
    greatest(workouts.exit_number - workouts.coupon_number - 1, 0)::double as level_count,
    workouts.exit_price + workouts.interest_due - if(workouts.is_last_period, workouts.ex_dividend_coupon, 0)
        as final_amount,
    workouts.final_time,
    lists.* exclude (workout_id)
from workouts
left join lists using (workout_id)
