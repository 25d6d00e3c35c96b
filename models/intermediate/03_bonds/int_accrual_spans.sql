-- Stretches of days in which accrued interest, and the time to the next coupon, are each a straight line in the
-- days counted since the period began. Every convention reduces to these, so a bond-day needs one formula.

with pieces as (
    select * from {{ ref('int_coupon_pieces') }}
),

coupons as (
    select * from {{ ref('int_coupons') }}
),

running as (
    select
        *,
        sum(piece_interest) over in_period - piece_interest as interest_before,
        sum(piece_cycles) over in_period - piece_cycles as cycles_before
    from pieces
    window in_period as (partition by bond_id, known_from, coupon_date order by piece_start)
),

-- A piece is cut again where the bond goes ex-dividend and where a late-accrual rule takes over.
-- The first piece also reaches back, for prices from before interest accrues.
cut as (
    select
        running.*,
        coupons.* exclude (bond_id, known_from, known_to, coupon_date, period_start),
        unnest(list_distinct([
            running.piece_start,
            if(coupons.coupon_number = 1 and running.piece_start = running.period_start, {{ dawn() }}, null),
            if(coupons.ex_dividend_date > running.piece_start, coupons.ex_dividend_date, null),
            if(
                coupons.late_accrual is not null and coupons.late_accrual_date > running.piece_start,
                coupons.late_accrual_date,
                null
            )
        ])) as span_start
    from running
    inner join coupons using (bond_id, known_from, coupon_date)
),

spans as (
    select
        *,
        lead(span_start, 1, piece_end) over (partition by bond_id, known_from, piece_start order by span_start)
            as span_end,
        case
            when span_start < period_start then 'not_started'
            when span_start >= late_accrual_date then late_accrual
        end as accrual_rule
    from cut
    where span_start < piece_end
)

select
    bond_id,
    known_from,
    known_to,
    span_start,
    span_end,
    period_start,
    coupon_date,
    coupon_number,
    coupon_time,
    coupon_rate,
    day_basis,
    case accrual_rule
        when 'not_started' then 0
        when 'capped' then coupon_amount
        when 'counts_down' then coupon_amount - accrued_per_day * (coupon_date - period_start)
        else interest_before - accrued_per_day * start_days
    end as accrued_at_start,
    if(accrual_rule in ('not_started', 'capped'), 0, accrued_per_day) as accrued_per_day,
    if(span_start >= greatest(ex_dividend_date, period_start) and ex_dividend_date is not null, coupon_amount, 0)
        as ex_dividend_coupon,
    period_cycles - cycles_before + start_days / days_a_cycle as cycles_at_start,
    days_a_cycle
from spans
