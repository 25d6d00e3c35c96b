-- Each bond index's and blend's totals and averages on each day.
select * from {{ ref('int_standing_index_analytics') }}
union all by name
select * from {{ ref('int_blend_analytics') }}
order by index_id, level_date
