-- Each linker's index ratio on each calendar day: the day's reference level over its base. It stops at maturity.
-- price_ratio turns a quote into money. It is 1 for a bond that is quoted with its inflation.
{{ joins_as_written() }}

with linkers as (
    select * from {{ ref('int_linker_bases') }}
),

coupons as (
    select * exclude (index_ratio) from {{ ref('int_indexed_coupons') }}
),

in_money as (
    select * from coupons
    where is_quoted_indexed
),

days as (
    select *, first_date + unnest(range(last_date - first_date + 1))::integer as calendar_date from linkers
)

select
    days.bond_id,
    days.calendar_date,
    days.is_quoted_indexed,
    days.base_inflation,
    reference.reference_level,
    {{ rounded('reference.reference_level / days.base_inflation', 'days.ratio_places') }} as index_ratio,
    if(days.is_quoted_indexed, 1, index_ratio) as price_ratio,
    paid.coupon_ratio,
    paid.redemption_ratio,
    -- Such a bond accrues a share of its next coupon, which is already known.
    coming.coupon_ratio as accrual_ratio,
    coalesce(days.base_lacks_month, reference.lacks_month, coming.lacks_month) as lacks_month
from days
left join {{ ref('int_reference_inflation') }} as reference
    on days.reference_id = reference.reference_id
        and least(days.calendar_date, days.maturity_date) = reference.calendar_date
left join coupons as paid on days.bond_id = paid.bond_id and days.calendar_date = paid.coupon_date
left join in_money as coming
    on days.bond_id = coming.bond_id
        and days.calendar_date >= coming.period_start
        and days.calendar_date < coming.coupon_date
