-- What a holding of 100 par at issue receives, in order, and what is left of it: the coupon and principal
-- payments of Russell 3000 Fixed Income Figure 1. Redeemed par pays its price plus accrued interest. Our reading:
-- exchanged par is paid the old bond's accrued interest less the new one's, and a coupon inside a default is not paid.

with coupons as (
    select * from {{ ref('int_coupons') }}
    where known_to = {{ never() }}
),

redemptions as (
    select * from {{ ref('int_redemptions') }}
),

spans as (
    select * from {{ ref('int_accrual_spans') }}
    where known_to = {{ never() }}
),

defaults as (
    select * from {{ ref('int_defaults') }}
),

event_days as (
    select bond_id, event_date from redemptions
    union
    select new_bond_id as bond_id, event_date from redemptions
    where is_followed
),

accruals as (
    select
        event_days.*,
        {{ accrued_with_dividend('spans', 'event_days.event_date') }} as accrued
    from event_days
    inner join spans
        on event_days.bond_id = spans.bond_id
            and event_days.event_date >= spans.span_start
            and event_days.event_date < spans.span_end
    anti join defaults on {{ in_default('event_days', 'event_date') }}
),

events as (
    select
        coupons.bond_id,
        coupons.coupon_date as payment_date,
        0 as event_number,
        if(coupons.is_paid_in_kind, 'pik', 'coupon') as kind,
        if(coupons.is_paid_in_kind, 0, coupons.coupon_amount) as interest,
        if(coupons.is_paid_in_kind, coupons.coupon_amount / 100, 0) as growth,
        0 as redeemed_share,
        0 as price,
        null as new_bond_id
    from coupons
    anti join defaults on {{ in_default('coupons', 'coupon_date') }}
    where coupons.coupon_amount != 0
    union all
    select
        redemptions.bond_id,
        redemptions.event_date as payment_date,
        redemptions.event_number,
        redemptions.kind,
        redemptions.redeemed_share * (coalesce(accruals.accrued, 0) - coalesce(new_accruals.accrued, 0)) as interest,
        0 as growth,
        redemptions.redeemed_share,
        redemptions.price,
        if(redemptions.is_followed, redemptions.new_bond_id, null) as new_bond_id
    from redemptions
    left join accruals on redemptions.bond_id = accruals.bond_id and redemptions.event_date = accruals.event_date
    left join accruals as new_accruals
        on if(redemptions.is_followed, redemptions.new_bond_id, null) = new_accruals.bond_id
            and redemptions.event_date = new_accruals.event_date
),

factored as (
    select
        *,
        coalesce(product(1 + growth - redeemed_share) over (
            partition by bond_id order by payment_date, event_number
            rows between unbounded preceding and 1 preceding
        ), 1) as factor_before
    from events
)

select
    bond_id,
    payment_date,
    event_number,
    kind,
    new_bond_id,
    factor_before,
    factor_before * interest as interest_paid,
    if(new_bond_id is null, factor_before * redeemed_share, 0) as par_redeemed,
    if(new_bond_id is null, 0, factor_before * redeemed_share) as par_exchanged,
    par_redeemed * price as principal_paid,
    factor_before * (1 + growth - redeemed_share) as par_factor
from factored
where factor_before > 0
