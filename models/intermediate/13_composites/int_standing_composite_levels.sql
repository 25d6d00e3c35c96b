-- Each composite's levels. Where the engine no longer gives a published return, that stands until someone decides,
-- and the composite's levels chain from it by month, as a bond index's do.
with calculated as (
    select * from {{ ref('int_composite_levels') }}
),

standing as (
    {{ standing_parts(ref('int_composite_differences'), ['total']) }}
),

days as (
    select
        index_id,
        level_date,
        last_day(level_date) as month_end,
        if(
            standing.presence < 0, issued.mtd_return_pct, calculated.mtd_return_pct - coalesce(standing.total, 0)
        ) as mtd_return_pct,
        calculated.closes_whole_month
    from calculated
    full join standing using (index_id, level_date)
    left join {{ published('levels') }} as issued using (index_id, level_date)
    where index_id in (select restated.index_id from standing as restated) and coalesce(standing.presence, 0) <= 0
),

months as (
    select
        index_id,
        month_end,
        max(level_date) as closing_date,
        100 * coalesce(product(1 + arg_max(mtd_return_pct, level_date) / 100) over earlier, 1)
            as opening_level,
        count(*) over earlier > 0 as has_opening,
        month_end < max(month_end) over (partition by index_id) as has_later_month
    from days
    group by index_id, month_end
    window earlier as (partition by index_id order by month_end rows between unbounded preceding and 1 preceding)
),

levels as (
    select
        days.* exclude (closes_whole_month),
        months.opening_level * (1 + days.mtd_return_pct / 100) as level,
        days.level_date = months.closing_date and months.has_opening
        and (months.has_later_month or coalesce(days.closes_whole_month, false)) as closes_whole_month
    from days
    inner join months using (index_id, month_end)
)

select
    *,
    100 * (level / lag(level) over (partition by index_id order by level_date) - 1) as daily_return_pct
from levels
union all by name
select * from calculated
anti join standing using (index_id)
