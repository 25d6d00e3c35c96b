-- Each month's allocation and selection, by group. A view: it has a row for every issuer of the benchmark.
{{ config(materialized='view') }}

select
    months.portfolio_id,
    months.month_end,
    months.dimension,
    months.group_id,
    coalesce(labels.group_name, months.group_id) as group_name,
    labels.sort_order,
    months.weight,
    months.benchmark_weight,
    100 * months.allocation as allocation_pct,
    100 * months.selection as selection_pct,
    allocation_pct + selection_pct as total_pct
from {{ stored('int_portfolio_month_groups') }} as months
left join {{ stored('int_group_labels') }} as labels
    on months.dimension = labels.dimension and months.group_id = labels.group_id
where months.dimension != 'bond'
