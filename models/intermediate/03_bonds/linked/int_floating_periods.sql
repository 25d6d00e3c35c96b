-- Each period of a floating coupon, with the columns of int_accrual_spans that measure time. Our reading: dates do not
-- move for holidays, and a bond that starts to float has a new cycle from that day.
with bonds as (
    select
        cycles.bond_id,
        cycles.maturity_date,
        cycles.float_start_date is null as always_floats,
        floaters.float_from,
        floaters.day_count,
        floaters.coupon_frequency,
        null::integer as period_days,
        coalesce(cycles.float_start_date, cycles.anchor_date) as anchor_date,
        if(
            always_floats,
            cycles.end_of_month,
            cycles.float_start_date = last_day(cycles.float_start_date) and cycles.stated_end_of_month is not false
        ) as end_of_month,
        if(always_floats, cycles.first_coupon_date, null) as first_coupon_date,
        if(always_floats, cycles.penultimate_coupon_date, null) as penultimate_coupon_date,
        if(floaters.day_count like 'ACT%', 'actual', cycles.day_basis) as day_basis,
        coalesce(cycles.maturity_date, (select max(days.calendar_date) from {{ ref('int_calendar') }} as days))
            as end_date
    from {{ ref('int_coupon_cycles') }} as cycles
    inner join {{ ref('int_floater_terms') }} as floaters using (bond_id)
    where cycles.is_floater
),

numbered as (
    select
        *,
        unnest(generate_series({{ cycle_number('float_from') }}, {{ cycle_number('end_date') }} + 1)) as cycle_number
    from bonds
),

cycles as (
    select
        *,
        {{ cycle_date('(cycle_number - 1)') }} as cycle_start,
        {{ cycle_date('cycle_number') }} as cycle_end,
        case
            when cycle_end < first_coupon_date then first_coupon_date
            when cycle_start >= penultimate_coupon_date then end_date
            else least(cycle_end, end_date)
        end as coupon_date
    from numbered
    where cycle_end > float_from and cycle_start < end_date
),

periods as (
    select
        bond_id,
        coupon_date,
        day_basis,
        coupon_frequency,
        greatest(min(cycle_start), float_from) as period_start,
        case day_count
            when 'ACT/ACT' then coupon_frequency * avg(cycle_end - cycle_start)
            when 'ACT/365' then 365
            else 360
        end as days_a_year,
        -- The first period also reaches back, for prices from before interest accrues.
        always_floats and min(cycle_start) <= float_from as reaches_back
    from cycles
    group by bond_id, coupon_date, day_basis, coupon_frequency, day_count, float_from, always_floats
)

select
    * exclude (reaches_back),
    if(reaches_back, {{ dawn() }}, period_start) as span_start,
    days_a_year / coupon_frequency as days_a_cycle,
    {{ days_between('day_basis', 'period_start', 'coupon_date') }} / days_a_cycle as cycles_at_start,
    sum(cycles_at_start) over (partition by bond_id order by coupon_date) as coupon_time
from periods
