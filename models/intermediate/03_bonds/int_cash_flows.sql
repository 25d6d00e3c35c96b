-- What a holding of 100 par at issue receives, in order, and what is left of it: the coupon and principal
-- payments of Russell 3000 Fixed Income Figure 1. Redeemed par pays its price plus accrued interest. Our reading:
-- exchanged par is paid the old bond's accrued interest less the new one's, and a coupon inside a default is not paid.
-- A linker's payments are real, and uplift_paid is what indexing adds. One that is quoted with its inflation has none.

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

linked_days as not materialized (
    select * from {{ ref('int_linked_days') }}
),

-- A floating coupon that is not known counts as nothing. No figure uses it: see int_linked_gaps.
scheduled as (
    select bond_id, coupon_date, coupon_amount, is_paid_in_kind from coupons
    where coupon_amount != 0
    union all
    select
        periods.bond_id,
        periods.coupon_date,
        coalesce(linked_days.floating_coupon, 0) as coupon_amount,
        false as is_paid_in_kind
    from {{ ref('int_floating_periods') }} as periods
    left join linked_days
        on periods.bond_id = linked_days.bond_id
            and periods.coupon_date = linked_days.calendar_date
            and linked_days.floating_coupon is not null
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
        coalesce({{ accrued_with_dividend('spans', 'event_days.event_date') }}, 0)
        * coalesce(linked_days.accrual_ratio, 1) + coalesce(linked_days.floating_accrued, 0) as accrued
    from event_days
    left join linked_days
        on event_days.bond_id = linked_days.bond_id and event_days.event_date = linked_days.calendar_date
    left join spans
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
    from scheduled as coupons
    anti join defaults on {{ in_default('coupons', 'coupon_date') }}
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

ratios as (
    select
        events.*,
        linked_days.is_quoted_indexed,
        coalesce(if(events.kind = 'coupon', linked_days.coupon_ratio, linked_days.price_ratio), 1) as interest_ratio,
        coalesce(if(events.kind = 'maturity', linked_days.redemption_ratio, null), linked_days.price_ratio, 1)
            as principal_ratio
    from events
    left join linked_days on events.bond_id = linked_days.bond_id and events.payment_date = linked_days.calendar_date
),

factored as (
    select
        *,
        coalesce(product(1 + growth - redeemed_share) over (
            partition by bond_id order by payment_date, event_number
            rows between unbounded preceding and 1 preceding
        ), 1) as factor_before
    from ratios
)

select
    bond_id,
    payment_date,
    event_number,
    kind,
    new_bond_id,
    factor_before,
    factor_before * interest * if(is_quoted_indexed, interest_ratio, 1) as interest_paid,
    if(new_bond_id is null, factor_before * redeemed_share, 0) as par_redeemed,
    if(new_bond_id is null, 0, factor_before * redeemed_share) as par_exchanged,
    par_redeemed * price * if(is_quoted_indexed, principal_ratio, 1) as principal_paid,
    if(is_quoted_indexed, 0, interest_paid * (interest_ratio - 1) + principal_paid * (principal_ratio - 1))
        as uplift_paid,
    factor_before * (1 + growth - redeemed_share) as par_factor
from factored
where factor_before > 0
