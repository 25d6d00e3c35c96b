-- Each floater, and each fixed-to-float bond that names a rate, with that rate's convention. `lacks` names what keeps
-- its floating coupons from being valued.
with bonds as (
    select * from {{ ref('stg_bonds') }}
    where security_type != 'inflation_linked'
        and (coupon_type = 'floating' or (coupon_type = 'fixed_to_float' and rate_id is not null))
),

conventions as (
    select * replace (coalesce(fixings_id, rate_id) as fixings_id) from {{ ref('floater_conventions') }}
),

series as (
    select distinct rate_id as fixings_id from {{ ref('stg_cash_rates') }}
),

calendars as (
    select distinct market from {{ ref('market_holidays') }}
)

select
    bonds.bond_id,
    bonds.rate_id,
    conventions.fixings_id,
    conventions.method,
    conventions.lockout_days,
    conventions.reset_days,
    conventions.rate_places,
    bonds.margin_pct,
    coalesce(bonds.rate_floor_pct, conventions.floor_pct) as floor_pct,
    bonds.rate_cap_pct as cap_pct,
    coalesce(bonds.float_start_date, bonds.accrual_start_date) as float_from,
    -- A fixed-to-float bond's own terms are those of its fixed coupons.
    coalesce(if(bonds.coupon_type = 'floating', bonds.day_count, null), conventions.day_count) as day_count,
    coalesce(if(bonds.coupon_type = 'floating', nullif(bonds.coupon_frequency, 0), null), conventions.coupon_frequency)
        as coupon_frequency,
    case
        when bonds.rate_id is null then 'rate_id'
        when calendars.market is null then 'convention'
        when bonds.margin_pct is null then 'margin_pct'
        when bonds.rate_cap_pct <= coalesce(bonds.rate_floor_pct, conventions.floor_pct) then 'rate_cap_pct'
        when series.fixings_id is null then 'cash_rates'
    end as lacks
from bonds
left join conventions on bonds.rate_id = conventions.rate_id
left join series on conventions.fixings_id = series.fixings_id
left join calendars on conventions.calendar = calendars.market
