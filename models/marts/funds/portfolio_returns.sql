-- Each fund's return against its benchmark, by month and to date. Differences are arithmetic.
{%- set spans = {'qtd': "date_trunc('quarter', month_end)", 'ytd': 'year(month_end)', 'since_inception': 'true'} %}
{%- set trailing_years = [1, 3, 5] %}

with months as (
    select
        portfolio_id,
        month_end,
        any_value(benchmark_id) as benchmark_id,
        min(step_date) as start_date,
        max(end_date) as level_date,
        bool_or(opens_month) and bool_or(closes_month) as is_whole_month,
        min(counted_share) as covered_share,
        any_value(month_return) as fund_return,
        any_value(benchmark_month_return) as benchmark_return
    from {{ ref('int_portfolio_steps') }}
    where end_date is not null
    group by portfolio_id, month_end
)

select
    portfolio_id,
    month_end,
    benchmark_id,
    start_date,
    level_date,
    is_whole_month,
    covered_share,
    100 * fund_return as return_pct,
    100 * benchmark_return as benchmark_return_pct,
    return_pct - benchmark_return_pct as active_return_pct,
    {% for span, period in spans.items() -%}
        {% set so_far = '(partition by portfolio_id, ' ~ period ~ ' order by month_end)' -%}
        if(
            bool_and(fund_return is not null) over {{ so_far }},
            100 * (product(1 + fund_return) over {{ so_far }} - 1),
            null
        ) as {{ span }}_return_pct,
        100 * (product(1 + benchmark_return) over {{ so_far }} - 1) as {{ span }}_benchmark_return_pct,
        {{ span }}_return_pct - {{ span }}_benchmark_return_pct as {{ span }}_active_return_pct,
    {% endfor -%}
    {% for years in trailing_years -%}
        {% set last = '(partition by portfolio_id order by month_end rows ' ~ (12 * years - 1) ~ ' preceding)' -%}
        {% for name, measure in [('return', 'fund_return'), ('benchmark_return', 'benchmark_return')] -%}
            if(
                count({{ measure }}) filter (where is_whole_month) over {{ last }} = {{ 12 * years }},
                100 * (pow(product(1 + {{ measure }}) over {{ last }}, 1 / {{ years }}) - 1),
                null
            ) as {{ name }}_{{ years }}y_pct,
        {% endfor -%}
        return_{{ years }}y_pct - benchmark_return_{{ years }}y_pct as active_return_{{ years }}y_pct,
    {% endfor -%}
    10000 * sqrt(12) * stddev_samp(fund_return - benchmark_return) filter (where is_whole_month)
        over (partition by portfolio_id order by month_end) as tracking_error_bp
from months
