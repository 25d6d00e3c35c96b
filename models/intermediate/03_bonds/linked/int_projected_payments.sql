-- The Debt Management Office's real yield of an eight-month gilt: what it will pay in money, if the latest figure grows
-- at an assumed rate. Our reading: the input has no release dates, so last month's figure counts from the Friday after
-- a month's third Wednesday, and until then the one before it. Times are coupon periods after the next coupon.
with linkers as (
    select * from {{ ref('int_linker_bases') }}
    where is_quoted_indexed
),

inflation as (
    select * from {{ ref('int_inflation') }}
    where level is not null
),

coupons as (
    select * from {{ ref('int_coupons') }}
    semi join linkers using (bond_id)
    where known_to = {{ never() }}
),

days as (
    select
        bond_id,
        inflation_id,
        first_date + unnest(range(last_date - first_date + 1))::integer as calendar_date
    from linkers
),

released as (
    select
        *,
        date_trunc('month', calendar_date)::date as day_month,
        day_month + 16 + ((10 - isodow(day_month)) % 7)::integer as release_date,
        (day_month - to_months(if(calendar_date >= release_date, 1, 2)))::date as released_month
    from days
),

-- Between two coupons and two figures nothing changes.
stretches as (
    select
        released.bond_id,
        coupons.coupon_number,
        coupons.coupon_time,
        inflation.month as latest_month,
        inflation.level as latest_level,
        min(released.calendar_date) as from_date
    from released
    asof inner join inflation
        on released.inflation_id = inflation.inflation_id and released.released_month >= inflation.month
    asof inner join coupons on released.bond_id = coupons.bond_id and released.calendar_date < coupons.coupon_date
    group by all
),

payments as (
    select
        stretches.*,
        linkers.assumed_inflation_pct,
        coupons.coupon_date,
        coupons.coupon_time - stretches.coupon_time as payment_time,
        stretches.latest_level / linkers.base_inflation * pow(
            1 + linkers.assumed_inflation_pct / 100,
            (date_diff('month', stretches.latest_month, coupons.coupon_date) - linkers.lag_months) / 12
        ) as projected_ratio,
        coalesce(known.indexed_coupon, coupons.coupon_amount * projected_ratio) + if(
            coupons.coupon_date = linkers.maturity_date,
            linkers.redemption_price * coalesce(known.redemption_ratio, projected_ratio),
            0
        ) as amount
    from stretches
    inner join linkers on stretches.bond_id = linkers.bond_id
    inner join coupons on stretches.bond_id = coupons.bond_id and stretches.coupon_number <= coupons.coupon_number
    left join {{ ref('int_indexed_coupons') }} as known
        on coupons.bond_id = known.bond_id
            and coupons.coupon_date = known.coupon_date
            and stretches.latest_month >= known.first_month
)

select
    bond_id,
    from_date,
    latest_month,
    assumed_inflation_pct,
    max(coupon_date) as exit_date,
    list(payment_time order by coupon_date) as times,
    list(amount order by coupon_date) as amounts
from payments
group by bond_id, from_date, latest_month, assumed_inflation_pct
