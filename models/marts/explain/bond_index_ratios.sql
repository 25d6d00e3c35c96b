-- 31 CFR 356, appendix B, and its like: each linker's index ratio, with the figures and input rows behind it.
{{ config(materialized='view') }}

with ratios as (
    select * from {{ stored('int_index_ratios') }}
),

bonds as (
    select * from {{ stored('stg_bonds') }}
),

linkers as (
    select * from {{ stored('int_linker_terms') }}
),

reference as (
    select * from {{ stored('int_reference_inflation') }}
),

coupons as (
    select * from {{ stored('int_indexed_coupons') }}
)

select
    ratios.bond_id,
    ratios.calendar_date,
    linkers.inflation_id,
    reference.first_month,
    reference.first_level,
    case when reference.second_share > 0 then reference.second_month end as second_month,
    reference.second_level,
    reference.second_share,
    ratios.reference_level,
    ratios.base_inflation,
    ratios.index_ratio,
    coupons.indexed_coupon as coupon_paid,
    ratios.redemption_ratio,
    {{ input_rows(['first_row', 'second_row']) }} as input_rows,
    case when bonds.base_inflation is not null then {{ input_rows(['bonds']) }} end as base_row
from ratios
inner join bonds on ratios.bond_id = bonds.bond_id
inner join linkers on ratios.bond_id = linkers.bond_id
inner join reference
    on linkers.reference_id = reference.reference_id
        and least(ratios.calendar_date, bonds.maturity_date) = reference.calendar_date
left join coupons on ratios.bond_id = coupons.bond_id and ratios.calendar_date = coupons.coupon_date
left join {{ stored('stg_inflation') }} as first_row
    on linkers.inflation_id = first_row.inflation_id and reference.first_month = first_row.month
left join {{ stored('stg_inflation') }} as second_row
    on linkers.inflation_id = second_row.inflation_id
        and case when reference.second_share > 0 then reference.second_month end = second_row.month
