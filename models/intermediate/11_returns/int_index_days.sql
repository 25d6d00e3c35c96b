-- Each bond index's month-to-date return on each of its days. Our reading: an empty index stays flat.
{{ config(materialized='view') }}

with indices as (
    select * from {{ ref('int_bond_indices') }}
),

index_returns as (
    select * from {{ ref('int_index_returns') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
    where is_calculation_day
),

universe_dates as (
    select * from {{ ref('int_universe_dates') }}
)

select
    indices.index_id,
    calendar.calendar_date as level_date,
    calendar.settlement_date,
    calendar.month_end,
    {% for part in return_parts() -%}
        coalesce(index_returns.mtd_{{ part }}_return_pct, 0) as mtd_{{ part }}_return_pct,
    {% endfor %}
from indices
inner join universe_dates on indices.family = universe_dates.universe
inner join calendar
    on indices.start_date <= calendar.settlement_date and universe_dates.last_price_date >= calendar.calendar_date
left join index_returns
    on indices.index_id = index_returns.index_id and calendar.calendar_date = index_returns.level_date
