-- Index-Level Composite 1.4: a composite is calculated on any day that one of its components is.
-- Our reading: it runs from the first to the last day on which all of them have a level.
{{ config(materialized='ephemeral') }}

with recursive definitions as (
    select * from {{ ref('int_composite_definitions') }}
),

components as (
    select * from {{ ref('int_composite_rows') }}
    where component_id is not null
),

component_levels as (
    select * from {{ ref('int_component_levels') }}
),

cash_rates as (
    select * from {{ ref('stg_cash_rates') }}
),

-- Cash alone is calculated on the weekdays that its rate is fixed, once there are enough of them for the lag.
cash_only_days as (
    select
        definitions.index_id,
        cash_rates.rate_date as level_date
    from definitions
    inner join cash_rates on definitions.cash_rate_id = cash_rates.rate_id
    where definitions.component_count = 0 and isodow(cash_rates.rate_date) <= 5
    qualify
        row_number() over (partition by definitions.index_id order by cash_rates.rate_date)
        >= definitions.cash_lag_days
),

series_days as (
    select
        component_id,
        level_date
    from component_levels
    union all
    select * from cash_only_days
),

held_composites as (
    select
        index_id,
        unnest(held_ids) as component_id
    from definitions
    where index_id in (select components.component_id from components)
),

component_days as (
    select * from series_days
    union
    select
        held_composites.index_id,
        series_days.level_date
    from held_composites
    inner join series_days using (component_id)
),

open_days as (
    select
        components.index_id,
        component_days.level_date,
        count(*) = any_value(definitions.component_count) as all_are_open
    from components
    inner join definitions on components.index_id = definitions.index_id
    inner join component_days on components.component_id = component_days.component_id
    group by components.index_id, component_days.level_date
    union all
    select
        *,
        true as all_are_open
    from cash_only_days
),

-- A composite's own bounds, and its bounds within those of each composite that it holds. Null where there
-- is no day.
bounds as (
    select
        definitions.index_id,
        min(open_days.level_date) as first_date,
        max(open_days.level_date) as last_date
    from definitions
    left join open_days on definitions.index_id = open_days.index_id and open_days.all_are_open
    group by definitions.index_id
    union
    select
        components.index_id,
        min(open_days.level_date) as first_date,
        max(open_days.level_date) as last_date
    from bounds
    inner join components on bounds.index_id = components.component_id
    left join open_days
        on
            components.index_id = open_days.index_id
            and open_days.all_are_open
            and open_days.level_date between bounds.first_date and bounds.last_date
    group by components.index_id, bounds.index_id, bounds.first_date, bounds.last_date
),

spans as (
    select
        index_id,
        max(first_date) as first_date,
        min(last_date) as last_date
    from bounds
    group by index_id
    having count(first_date) = count(*)
)

select
    open_days.index_id,
    open_days.level_date,
    spans.first_date
from open_days
inner join spans using (index_id)
where open_days.level_date between spans.first_date and spans.last_date
