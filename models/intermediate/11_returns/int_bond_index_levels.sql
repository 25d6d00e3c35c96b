-- Levels start at the index's base level and chain by month; daily returns come from levels.
{%- set parts = return_parts() %}

with days as (
    select
        days.*,
        coalesce(definitions.base_level, 100) as base_level
    from {{ ref('int_standing_index_days') }} as days
    left join {{ ref('int_index_definitions') }} as definitions using (index_id)
),

totals as (
    select
        *,
        mtd_price_return_pct + mtd_coupon_return_pct + mtd_principal_return_pct + mtd_reinvestment_return_pct
        + mtd_inflation_return_pct as mtd_local_return_pct,
        mtd_local_return_pct + mtd_currency_return_pct as mtd_return_pct
    from days
),

openings as (
    select
        index_id,
        last_day(month_end + 1) as month_end,
        base_level * product(1 + mtd_return_pct / 100) over (partition by index_id order by totals.month_end)
            as opening_level
    from totals
    where settlement_date = totals.month_end
),

levels as (
    select
        totals.*,
        openings.opening_level,
        coalesce(openings.opening_level * (1 + totals.mtd_return_pct / 100), totals.base_level) as level
    from totals
    left join openings using (index_id, month_end)
)

select
    *,
    100 * (level / lag(level) over by_day - 1) as daily_return_pct,
    {% for part in parts -%}
        (
            mtd_{{ part }}_return_pct
            - if(lag(month_end) over by_day = month_end, lag(mtd_{{ part }}_return_pct) over by_day, 0)
        ) * opening_level / lag(level) over by_day as daily_{{ part }}_return_pct,
    {% endfor %}
from levels
window by_day as (partition by index_id order by level_date)
