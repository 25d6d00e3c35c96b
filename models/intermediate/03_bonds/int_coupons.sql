-- Every scheduled coupon, per 100 par, on its scheduled date. Our reading: a regular coupon is the rate over the
-- frequency, except under plain ACT/360 and ACT/365, which pay for the days. A stub pays what it accrued.

with pieces as (
    select * from {{ ref('int_coupon_pieces') }}
),

terms as (
    select * from {{ ref('int_bond_terms') }}
),

business_days as (
    select * from {{ ref('int_business_days') }}
),

periods as (
    select
        bond_id,
        known_from,
        known_to,
        coupon_date,
        period_start,
        min(cycle_start) = max(cycle_start) as is_within_cycle,
        period_start = max(cycle_start) and coupon_date = min(cycle_end) as is_regular,
        if(min(coupon_rate) = max(coupon_rate), min(coupon_rate), null) as single_rate,
        arg_max(coupon_rate, piece_start) as last_rate,
        sum(piece_interest order by piece_start) as accrued_interest,
        sum(piece_cycles order by piece_start) as accrued_cycles
    from pieces
    group by bond_id, known_from, known_to, coupon_date, period_start
),

amounts as (
    select
        periods.bond_id,
        periods.known_from,
        periods.known_to,
        periods.period_start,
        periods.coupon_date,
        periods.is_regular,
        if(periods.is_regular, 1, periods.accrued_cycles) as period_cycles,
        case
            -- A regular 30/360 period with a step is a whole period, though February miscounts its days.
            when periods.single_rate is null and periods.is_regular and terms.day_count like '30%'
                then periods.accrued_interest
                    + periods.last_rate * (1 - periods.accrued_cycles) / terms.coupon_frequency
            when periods.single_rate is null or not periods.is_within_cycle then periods.accrued_interest
            when terms.day_count in ('ACT/360', 'ACT/365') and terms.late_accrual is null
                then periods.accrued_interest
            when periods.is_regular then periods.single_rate / terms.coupon_frequency
            when terms.late_accrual is null then periods.accrued_interest
            else least(periods.accrued_interest, periods.single_rate / terms.coupon_frequency)
        end as coupon_amount,
        terms.coupon_type = 'pik' and periods.coupon_date <= coalesce(terms.pik_end_date, {{ never() }})
            as is_paid_in_kind,
        -- Japan and Canada count days over 365, which would pass the coupon from day 183 of a half year.
        -- South Africa counts down to it from the ex-dividend day.
        if(periods.is_within_cycle, replace(terms.late_accrual, '_when_ex', ''), null) as late_accrual,
        if(
            terms.late_accrual = 'counts_down_when_ex' and terms.ex_dividend_days is not null,
            periods.coupon_date - terms.ex_dividend_days,
            periods.period_start + ceil(365 / terms.coupon_frequency)::integer
        ) as late_accrual_date,
        terms.ex_dividend_days,
        terms.ex_dividend_calendar
    from periods
    inner join terms using (bond_id)
)

select
    amounts.* exclude (ex_dividend_days, ex_dividend_calendar),
    case
        when amounts.coupon_amount = 0 or amounts.is_paid_in_kind then null
        when amounts.ex_dividend_calendar is null then amounts.coupon_date - amounts.ex_dividend_days
        else ex_day.calendar_date
    end as ex_dividend_date,
    row_number() over in_order as coupon_number,
    -- Time in coupon periods since interest began to accrue.
    sum(amounts.period_cycles) over in_order as coupon_time
from amounts
left join business_days as eve
    on amounts.ex_dividend_calendar = eve.market and amounts.coupon_date - 1 = eve.calendar_date
left join business_days as ex_day
    on eve.market = ex_day.market
        and eve.business_day_number - amounts.ex_dividend_days + 1 = ex_day.business_day_number
        and ex_day.is_business_day
window in_order as (partition by amounts.bond_id, amounts.known_from order by amounts.coupon_date)
