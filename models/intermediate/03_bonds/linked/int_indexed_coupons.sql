-- A linker's coupon takes the index ratio of its scheduled date, and is rounded as its market rounds. The principal
-- alone is floored, at maturity. coupon_ratio and redemption_ratio are what is paid over the real amount.
with linkers as (
    select * from {{ ref('int_linker_bases') }}
),

coupons as (
    select * from {{ ref('int_coupons') }}
    where known_to = {{ never() }}
),

indexed as (
    select
        linkers.*,
        coupons.coupon_date,
        coupons.coupon_amount,
        if(coupons.coupon_number = 1, {{ dawn() }}, coupons.period_start) as period_start,
        reference.first_month,
        reference.lacks_month,
        {{ rounded('reference.reference_level / linkers.base_inflation', 'linkers.ratio_places') }} as index_ratio
    from coupons
    inner join linkers on coupons.bond_id = linkers.bond_id and coupons.coupon_date >= linkers.first_date
    inner join {{ ref('int_reference_inflation') }} as reference
        on linkers.reference_id = reference.reference_id and coupons.coupon_date = reference.calendar_date
)

select
    bond_id,
    period_start,
    coupon_date,
    is_quoted_indexed,
    first_month,
    lacks_month,
    index_ratio,
    {{ rounded('coupon_amount * index_ratio', 'coupon_places', 'rounds_coupon_down') }} as indexed_coupon,
    if(coupon_amount = 0, index_ratio, indexed_coupon / coupon_amount) as coupon_ratio,
    case when coupon_date = maturity_date then {{ rounded(
        'redemption_price * if(has_deflation_floor and index_ratio < 1, 1, index_ratio)',
        'coupon_places', 'rounds_coupon_down'
    ) }} / redemption_price end as redemption_ratio
from indexed
