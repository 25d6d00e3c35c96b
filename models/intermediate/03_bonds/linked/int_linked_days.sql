-- What a linker or a floater adds to a day's value, beside its price and its fixed accrued interest.
{{ config(materialized='view') }}

select
    bond_id,
    calendar_date,
    is_quoted_indexed,
    index_ratio,
    price_ratio,
    0::double as floating_accrued,
    coupon_ratio,
    redemption_ratio,
    accrual_ratio,
    lacks_month as lacks_date
from {{ stored('int_index_ratios') }}
union all by name
select
    bond_id,
    calendar_date,
    1::double as price_ratio,
    accrued as floating_accrued,
    coupon_paid as floating_coupon,
    lacks_date
from {{ stored('int_floating_days') }}
