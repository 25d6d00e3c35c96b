-- For each coupon, how long the coupons after it stay equal, regular and in cash: that stretch is an annuity.

with coupons as (
    select * from {{ ref('int_coupons') }}
),

compared as (
    select
        *,
        lead(coupon_amount) over in_order as next_amount,
        not is_regular or is_paid_in_kind as is_odd,
        coupon_amount != lag(coupon_amount) over in_order as is_new_amount,
        coalesce(product(if(is_paid_in_kind, 1 + coupon_amount / 100, 1)) over (
            in_order rows between unbounded preceding and 1 preceding
        ), 1) as growth_before
    from coupons
    window in_order as (partition by bond_id, known_from order by coupon_number)
)

select
    bond_id,
    known_from,
    coupon_number,
    coupon_date,
    coupon_time,
    coupon_amount,
    is_paid_in_kind,
    growth_before,
    coalesce(next_amount, coupon_amount) as next_amount,
    least(
        min(if(is_odd, coupon_number, null)) over (in_order rows between 1 following and unbounded following),
        min(if(is_new_amount, coupon_number, null)) over (in_order rows between 2 following and unbounded following)
    ) as first_uneven_number
from compared
window in_order as (partition by bond_id, known_from order by coupon_number)
