-- Each month's level of each price index. A month that is given two levels has none.
select
    inflation_id,
    date_trunc('month', given.month)::date as month,  -- noqa: RF04
    if(min(given.level) = max(given.level), min(given.level), null) as level,
    arg_min(given.source_file, (given.source_file, given.source_row)) as source_file,
    arg_min(given.source_row, (given.source_file, given.source_row)) as source_row
from {{ ref('stg_inflation') }} as given
group by all
