-- Index-Level Composite 5, 6.1 and 6.2: each day's re-weighting flag, cash interest and spread cost. A
-- flag looks back only: the weights are reset on the first day of a new period, whenever the last one
-- closed.
with calendar as (
    select * from {{ ref('int_composite_calendar') }}
),

definitions as (
    select * from {{ ref('int_composite_definitions') }}
),

cash_rates as (
    select * from {{ ref('stg_cash_rates') }}
),

periods as (
    select
        calendar.*,
        definitions.cash_lag_days,
        definitions.cash_year_days,
        definitions.spread_bp / 10000 / definitions.spread_year_days as spread_a_day,
        if(definitions.cash_weight != 0, definitions.cash_rate_id, null) as cash_rate_id,
        cast(date_trunc('month', calendar.level_date) as date) as month_start,
        {{ third_friday('month_start') }} as third_friday,
        case definitions.reweighting
            when 'daily' then calendar.level_date
            when 'month_end' then month_start
            when 'third_friday'
                then if(calendar.level_date > third_friday, last_day(month_start) + 1, month_start)
        end as reweighting_period
    from calendar
    inner join definitions using (index_id)
),

stepped as (
    select
        *,
        cast(row_number() over by_date - 1 as integer) as day_number,
        coalesce(level_date - lag(level_date) over by_date, 0) as elapsed_days,
        day_number <= 1 or reweighting_period != lag(reweighting_period) over by_date as is_reweighted,
        -- A lag that reaches back before the first day goes on in calendar days.
        coalesce(
            lag(level_date, cash_lag_days) over by_date, first_date - (cash_lag_days - day_number)
        ) as lagged_date
    from periods
    window by_date as (partition by index_id order by level_date)
),

earning_days as (
    select * from stepped
    where cash_rate_id is not null and day_number > 0
),

interest as (
    select
        earning_days.index_id,
        earning_days.level_date,
        cash_rates.rate_date,
        cash_rates.rate
    from earning_days
    asof inner join cash_rates
        on earning_days.cash_rate_id = cash_rates.rate_id and earning_days.lagged_date >= cash_rates.rate_date
)

select
    stepped.index_id,
    stepped.level_date,
    stepped.day_number,
    stepped.is_reweighted,
    stepped.cash_rate_id,
    stepped.lagged_date,
    interest.rate_date as cash_rate_date,
    interest.rate as cash_rate_pct,
    -- Null where the rate is missing, which int_composite_input_issues refuses.
    if(
        stepped.cash_rate_id is null or stepped.day_number = 0,
        0, interest.rate / 100 * stepped.elapsed_days / stepped.cash_year_days
    ) as cash_return,
    stepped.spread_a_day * stepped.elapsed_days as spread_cost
from stepped
left join interest using (index_id, level_date)
