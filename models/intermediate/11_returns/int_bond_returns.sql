-- Russell 3000 Fixed Income 6.4.1 and Figure 1: the gain on 100 of beginning par from the rebalance to each day's
-- settlement, in four parts. A holding that was exchanged has a further row for each bond that it became.
{{ config(materialized='view') }}

with days as (
    {{ bond_days(ref('int_daily_prices'), ref('int_segment_terms')) }}
)

select
    *,
    {{ price_gain() }} as price_gain,
    {{ coupon_gain() }} as coupon_gain,
    {{ principal_gain() }} as principal_gain,
    {{ inflation_gain() }} as inflation_gain,
    {{ dividend_uplift() }} as dividend_uplift
from days
