-- Returns over whole years, to the last level of each month. A month's closing level looks back to the
-- same month's closing level, and the running month's to the same date. They are compounded yearly.
with levels as (
    select * from {{ ref('index_levels') }}
),

whole_months as (
    select * from {{ ref('index_monthly_returns') }}
),

month_closes as (
    select
        index_id,
        max(level_date) as level_date,
        arg_max(level, level_date) as closing_level
    from levels
    group by index_id, last_day(level_date)
),

periods as (
    select
        month_closes.*,
        spans.years,
        (month_closes.level_date - to_years(spans.years))::date as same_date,
        if(whole_months.month_end is null, same_date, last_day(same_date)) as start_date
    from month_closes
    cross join unnest([1, 3, 5, 10]) as spans (years)
    left join whole_months
        on month_closes.index_id = whole_months.index_id
            and last_day(month_closes.level_date) = whole_months.month_end
),

yearly_returns as (
    select
        periods.index_id,
        periods.level_date,
        periods.years,
        100 * (pow(periods.closing_level / levels.level, 1 / periods.years) - 1) as return_pct
    from periods
    asof join levels on periods.index_id = levels.index_id and periods.start_date >= levels.level_date
)

select
    index_id,
    level_date,
    max(return_pct) filter (where years = 1) as return_1y_pct,
    max(return_pct) filter (where years = 3) as return_3y_pct,
    max(return_pct) filter (where years = 5) as return_5y_pct,
    max(return_pct) filter (where years = 10) as return_10y_pct
from yearly_returns
group by index_id, level_date
order by index_id, level_date
