-- How closely each index follows its official levels. Tracking error is annualised by the gaps seen in a
-- year.
{% set days_a_year = 365.25 %}

with gaps as (
    select * from {{ ref('official_gaps') }}
)

select
    index_id,
    frequency,
    min(start_date) as first_date,
    max(level_date) as last_date,
    count(*) as gap_count,
    avg(gap_bp) as mean_gap_bp,
    max(abs(gap_bp)) as largest_gap_bp,
    arg_max(cumulative_gap_bp, period_end) as cumulative_gap_bp,
    stddev_samp(gap_bp) * sqrt(
        if(frequency = 'monthly', 12, gap_count * {{ days_a_year }} / (last_date - first_date))
    ) as tracking_error_bp
from gaps
group by index_id, frequency
order by index_id, frequency
