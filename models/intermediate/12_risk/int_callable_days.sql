-- Each bond-day on which a call lies ahead, with its payments and calls: all that the tree needs. Our reading: the
-- calls are those of the yield to worst, and for the continuous style every day after the first that notice allows.
{{ config(materialized='view') }}

with workouts as (
    select * from {{ ref('int_workouts') }}
),

runs as (
    select * from {{ ref('int_coupon_runs') }}
),

exits as (
    select * from {{ ref('int_exits') }}
),

callable as (
    select state_id from workouts
    where is_call
),

days as (
    select * from {{ ref('int_bond_spreads') }}
    where is_solved and state_id in (select callable.state_id from callable)
),

states as (
    select states.*, runs.growth_before
    from {{ ref('int_bond_states') }} as states
    semi join days on states.state_id = days.state_id
    inner join runs using (bond_id, known_from, coupon_number)
),

sinks as (
    select
        states.state_id,
        sinks.sink_date,
        sinks.share,
        sinks.price,
        sum(sinks.share * states.growth_before / runs.growth_before)
            over (partition by states.state_id order by sinks.sink_date) as share_sunk
    from (select state_id, unnest(sinks, recursive := true) from {{ ref('int_state_sinks') }}) as sinks  -- noqa: AL03
    inner join states on sinks.state_id = states.state_id
    inner join exits
        on states.bond_id = exits.bond_id
            and states.known_from = exits.known_from
            and sinks.sink_date = exits.exit_date
            and exits.kind = 'sink'
    inner join runs
        on exits.bond_id = runs.bond_id
            and exits.known_from = runs.known_from
            and exits.coupon_number + exits.is_on_coupon::integer = runs.coupon_number
),

-- A call pays for the par that is left. A sink on the same day is paid first, at its own price.
calls as (
    select
        states.state_id,
        exits.* exclude (interest_due),
        exits.interest_due - if(exits.coupon_number = states.coupon_number, states.ex_dividend_coupon, 0) as interest,
        exits.exit_time - states.coupon_time as due,
        runs.growth_before / states.growth_before * greatest(1 - coalesce(sinks.share_sunk, 0), 0) as par_left,
        par_left * (exits.price + interest)
        + if(sinks.sink_date = exits.exit_date, sinks.share * (sinks.price + interest), 0) as amount
    from states
    inner join exits
        on states.bond_id = exits.bond_id
            and states.known_from = exits.known_from
            and states.state_start < exits.exit_date
            and exits.kind in ('call', 'notice')
    inner join runs
        on exits.bond_id = runs.bond_id
            and exits.known_from = runs.known_from
            and exits.coupon_number = runs.coupon_number
    asof left join sinks on states.state_id = sinks.state_id and exits.exit_date >= sinks.sink_date
),

schedules as (
    select
        state_id,
        list({
            'is_listed': kind = 'call', 'first_date': first_date, 'exit_date': exit_date, 'due': due, 'price': price,
            'amount': amount, 'a_day': par_left * exit_span.accrued_per_day, 'span': exit_span
        } order by exit_date, kind) as calls
    from calls
    group by state_id
),

parameters as (
    select
        curves.curve_id,
        curves.move,
        {{ parameter('mean_reversion_pct', 'curves.price_date') }} / 100 as mean_reversion,
        {{ parameter('rate_volatility_bp', 'curves.price_date') }} / 10000 as volatility,
        {{ parameter('call_notice_days', '(curves.price_date - day(curves.price_date)::integer)') }} as notice_days
    from {{ ref('int_curves') }} as curves
),

allowed as (
    select
        days.*,
        parameters.* exclude (curve_id, notice_days),
        workouts.* exclude (state_id),
        terms.universe = 'government' as is_government,
        days.settlement_date + greatest(coalesce(terms.call_notice_days, parameters.notice_days), 1)::integer
            as first_day,
        list_filter(
            schedules.calls, lambda call: call['exit_date'] >= first_day and call['due'] + days.cycles_to_coupon > 1e-9
        ) as later_calls
    from days
    inner join schedules on days.state_id = schedules.state_id
    inner join workouts on days.state_id = workouts.state_id and not workouts.is_call
    inner join parameters on days.curve_id = parameters.curve_id
    inner join {{ ref('int_bond_terms') }} as terms on days.bond_id = terms.bond_id
),

ahead as (
    select *, later_calls[1] as opening from allowed
    where len(later_calls) > 0
),

-- Where notice runs out inside a stretch of callable days, that day becomes a listed call of its own.
opened as (
    select
        *,
        opening.span.exit_days - {{ days_between('opening.span.day_basis', 'opening.span.period_start', 'first_day') }}
            as days_sooner,
        if(opening.first_date <= first_day, [struct_update(
            opening,
            is_listed := true,
            due := opening.due - days_sooner / opening.span.days_a_cycle,
            amount := opening.amount - days_sooner * opening.a_day
        )], []) || later_calls as calls
    from ahead
)

select
    bond_id,
    price_date,
    curve_id,
    dirty_price,
    z_spread_bp,
    spread_duration,
    move,
    mean_reversion,
    volatility,
    is_government,
    {{ payment_lists() }},
    list_bool_or(list_transform(calls, lambda call: not call.is_listed)) as is_continuous,
    list_transform(calls, lambda call: (call.due + cycles_to_coupon) / coupon_frequency) as call_years,
    list_transform(calls, lambda call: if(call.is_listed, call.price, 'infinity'::double)) as listed_prices,
    list_transform(calls, lambda call: call.amount) as call_amounts,
    list_transform(calls, lambda call: call.a_day * call.span.days_a_cycle * coupon_frequency) as accrual_rates
from opened
