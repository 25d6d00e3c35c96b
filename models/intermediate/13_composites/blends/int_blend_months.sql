-- Each bond index's part in a blend's month, or in its latest month so far. Our reading: a share that is re-weighted
-- inside the month counts at its mean.
{{ config(materialized='ephemeral') }}

with days as (
    select
        *,
        (closing_weight * blend_growth - lag(opening_weight * blend_growth) over by_day) as gain
    from {{ ref('int_blend_days') }}
    window by_day as (partition by index_id, component_id, rebalance_date order by level_date)
),

months as (
    select
        index_id,
        component_id,
        last_day(rebalance_date + 1) as month_end,
        max(days.level_date) as level_date,
        avg(closing_share) as share,
        100 * share * arg_max(growth - local_growth, days.level_date) as currency_pct,
        100 * sum(gain) as contribution_pct,
        100 * arg_max(blend_growth - 1, days.level_date) as blend_return_pct
    from days
    where settlement_date > rebalance_date
    group by index_id, component_id, rebalance_date
)

select
    *,
    -- The interest on the blend's own cash, less its spread.
    blend_return_pct - sum(contribution_pct) over (partition by index_id, month_end) as cash_pct
from months
