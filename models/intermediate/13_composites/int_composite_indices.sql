-- Every composite, with whether it was calculated or what it lacks.
{{ config(materialized='view') }}

with definitions as (
    select * from {{ ref('int_composite_definitions') }}
),

component_levels as (
    select * from {{ ref('int_component_levels') }}
),

levels as (
    select * from {{ ref('int_composite_levels') }}
),

spans as (
    select
        index_id,
        max(level_date) as last_date,
        arg_max(level, level_date) as last_level
    from levels
    group by index_id
),

-- A composite that holds others lacks whatever they lack. Cash alone counts as a series.
series_with_levels as (
    select component_id from component_levels
    union
    select index_id as component_id from definitions
    where component_count > 0 or index_id in (select spans.index_id from spans)
),

held as (
    select
        index_id,
        unnest(held_ids) as component_id
    from definitions
),

lacking as (
    select
        index_id,
        string_agg(component_id, ', ' order by component_id) as component_ids
    from held
    where component_id not in (select series_with_levels.component_id from series_with_levels)
    group by index_id
)

select
    definitions.*,
    spans.last_date,
    spans.last_level,
    case
        when spans.last_date is not null then 'calculated'
        when lacking.component_ids is not null then 'lacks levels of ' || lacking.component_ids
        when definitions.component_count = 0 then 'lacks cash_rates for ' || definitions.cash_rate_id
        else 'lacks a day on which all its components have a level'
    end as status
from definitions
left join spans using (index_id)
left join lacking using (index_id)
