-- Each position through the segments of its month. `units` is its beginning par in hundreds.
{{ config(materialized='view') }}

with positions as (
    select * from {{ ref('int_positions') }}
),

segments as (
    select * from {{ ref('int_segments') }}
)

select
    segments.* exclude (is_owed_coupon),
    positions.basket_id,
    positions.par / 100 as units,
    positions.quality_score,
    positions.is_owed_coupon,
    {{ spared_dividend('positions.is_owed_coupon') }} * segments.opening_ratio as spared_dividend
from positions
inner join segments on positions.bond_id = segments.bond_id and positions.as_of_date = segments.rebalance_date
