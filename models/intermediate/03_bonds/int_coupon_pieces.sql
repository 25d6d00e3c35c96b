-- Cuts a bond's life into pieces that each accrue at one rate a day: a piece a cycle, cut again at a coupon step.
-- A stub is part of a cycle, or spans two, which is how ACT/ACT ICMA measures it. A bond has one schedule from
-- issue, and another from each day on which a step is announced: known_from and known_to tell them apart.

with bonds as (
    select * from {{ ref('int_coupon_cycles') }}
    where coupon_type is distinct from 'floating'
),

steps as (
    select * replace (coalesce(announce_date, {{ dawn() }}) as announce_date) from {{ ref('stg_coupon_steps') }}
),

announcements as (
    select bond_id, announce_date from steps
    union
    select bond_id, {{ dawn() }} as announce_date from bonds
),

schedules as (
    select
        bond_id,
        announce_date as known_from,
        lead(announce_date, 1, {{ never() }}) over (partition by bond_id order by announce_date) as known_to
    from announcements
),

numbered as (
    select
        *,
        unnest(generate_series(
            {{ cycle_number('accrual_start_date') }} - 1, {{ cycle_number('schedule_end_date') }} + 1
        )) as cycle_number
    from bonds
),

scheduled as (
    select
        *,
        {{ cycle_date('cycle_number') }} as scheduled_start,
        {{ cycle_date('(cycle_number + 1)') }} as scheduled_end
    from numbered
),

-- Where a coupon date moves for a holiday, its period's end moves with it, and later dates keep the cycle.
cycles as (
    select
        *,
        {{ paid_on('scheduled_start') }} as cycle_start,
        {{ paid_on('scheduled_end') }} as cycle_end
    from scheduled
),

rates as (
    select
        schedules.*,
        steps.effective_date as rate_start,
        steps.coupon_rate
    from schedules
    inner join steps on schedules.bond_id = steps.bond_id and schedules.known_from >= steps.announce_date
    union all
    select
        schedules.*,
        {{ dawn() }} as rate_start,
        coalesce(bonds.coupon_rate, 0) as coupon_rate
    from schedules
    inner join bonds using (bond_id)
),

rate_periods as (
    select
        *,
        lead(rate_start, 1, {{ never() }}) over (partition by bond_id, known_from order by rate_start) as rate_end
    from rates
),

pieces as (
    select
        cycles.bond_id,
        rate_periods.known_from,
        rate_periods.known_to,
        cycles.day_basis,
        cycles.cycle_start,
        cycles.cycle_end,
        rate_periods.coupon_rate,
        greatest(cycles.cycle_start, cycles.accrual_start_date, rate_periods.rate_start) as piece_start,
        least(cycles.cycle_end, cycles.fixed_end_date, rate_periods.rate_end) as piece_end,
        case
            when cycles.cycle_end < cycles.first_coupon_date then cycles.first_coupon_date
            when cycles.cycle_start >= cycles.penultimate_coupon_date then cycles.schedule_end_date
            else least(cycles.cycle_end, cycles.fixed_end_date)
        end as coupon_date,
        case cycles.day_count
            when 'ACT/ACT' then cycles.coupon_frequency * (cycles.cycle_end - cycles.cycle_start)
            when 'ACT/365' then 365
            else 360
        end as days_a_year,
        if(cycles.day_basis = 'actual', cycles.cycle_end - cycles.cycle_start, 360 / cycles.coupon_frequency)
            as days_a_cycle
    from cycles
    inner join rate_periods using (bond_id)
),

in_periods as (
    select
        *,
        min(piece_start) over (partition by bond_id, known_from, coupon_date) as period_start
    from pieces
    where piece_start < piece_end
),

counted as (
    select
        *,
        coupon_rate / days_a_year as accrued_per_day,
        {{ days_between('day_basis', 'period_start', 'piece_start') }} as start_days,
        {{ days_between('day_basis', 'period_start', 'piece_end') }} as end_days
    from in_periods
)

select
    *,
    accrued_per_day * (end_days - start_days) as piece_interest,
    (end_days - start_days) / days_a_cycle as piece_cycles
from counted
