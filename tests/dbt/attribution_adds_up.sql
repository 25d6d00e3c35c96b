-- A fund's effects add up to its active return, and so do its allocation and selection. The view goes through every
-- bond of the benchmark on every day that a fund trades, so this takes one dimension, in the last three months
-- recalculated.
{{ fails_with("A fund's attribution does not add up to its active return, or its weights to 1.") }}
{%- set recalculated = 'select distinct month_end from ' ~ ref('portfolio_returns') ~ ' where '
    ~ in_due_months('month_end') ~ ' order by month_end desc limit 3' %}
{%- set is_built = execute is true and load_relation(ref('portfolio_returns')) is not none %}
{%- set month_ends = run_query(recalculated).rows | map(attribute=0) | list if is_built else [] %}
{%- set is_checked = "month_end between date '" ~ month_ends[-1] ~ "' and date '" ~ month_ends[0] ~ "'"
    if month_ends else 'false' %}
{%- set size = 'greatest(summed.largest_pct, months.return_pct, months.benchmark_return_pct)' %}

with summed as (
    select
        portfolio_id,
        month_end,
        100 * sum(allocation + selection) as total_pct,
        100 * sum(list_sum([interest, currency, trading, explained, unexplained])) as effects_pct,
        100 * max(abs(allocation)) as largest_pct,
        sum(weight) as weight
    from {{ ref('int_portfolio_month_groups') }}
    where dimension = 'industry' and {{ is_checked }}
    group by portfolio_id, month_end
),

months as (
    select * from {{ ref('portfolio_returns') }}
    where active_return_pct is not null and {{ is_checked }}
)

select
    portfolio_id,
    month_end,
    months.active_return_pct,
    summed.total_pct,
    summed.effects_pct,
    summed.weight
from months
left join summed using (portfolio_id, month_end)
where {{ returns_differ('summed.total_pct', 'months.active_return_pct', 1e-7, size) }}
    or {{ returns_differ('summed.effects_pct', 'months.active_return_pct', 1e-7, size) }}
    or not coalesce(abs(summed.weight - 1) < 1e-9, false)
