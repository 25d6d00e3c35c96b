-- What the bonds of each of a blend's indices are worth to it on each day.
{{ config(materialized='ephemeral') }}

select
    days.index_id,
    days.level_date,
    days.component_id,
    analytics.market_value * days.closing_scale * days.spot_rate as market_value,
    sum(if(days.closing_scale is null, 0, days.closing_weight)) over (partition by days.index_id, days.level_date)
        as invested_share,
    days.level_date = max(days.level_date) over (partition by days.index_id) as is_latest
from {{ ref('int_blend_days') }} as days
inner join {{ ref('int_index_analytics') }} as analytics
    on days.component_id = analytics.index_id and days.level_date = analytics.level_date
where days.is_listed
