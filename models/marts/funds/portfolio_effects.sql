-- Each group's active effects, with its months linked by Cariño's factors so that they add up to the period's active
-- return. A view: it has a row for every bond of the benchmark. Each period has its own select, which bounds its months
-- by plain columns, so that a query for one month_end reads no other period's days.
{{ config(materialized='view') }}

{%- set periods = {'month': '', 'quarter': 'qtd_', 'year': 'ytd_', 'inception': 'since_inception_'} %}
{%- set month_factor = carino_factor('months.return_pct / 100', 'months.benchmark_return_pct / 100') %}

with linked as (
    {% for period, prefix in periods.items() -%}
        {%- set span_factor = carino_factor(
            'spans.' ~ prefix ~ 'return_pct / 100', 'spans.' ~ prefix ~ 'benchmark_return_pct / 100'
        ) %}
        select
            spans.portfolio_id,
            spans.month_end,
            '{{ period }}' as period,
            effects.dimension,
            effects.group_id,
            {% for effect in fund_effects() + ['allocation', 'selection'] -%}
                100 * sum(effects.{{ effect }} * months.factor / spans.factor) as {{ effect }}_pct,
            {% endfor %}
        from {{ stored('int_portfolio_month_effects') }} as effects
        inner join (select *, {{ month_factor }} as factor from {{ stored('portfolio_returns') }} as months) as months
            on effects.portfolio_id = months.portfolio_id and effects.month_end = months.month_end
        inner join (select *, {{ span_factor }} as factor from {{ stored('portfolio_returns') }} as spans) as spans
            on effects.portfolio_id = spans.portfolio_id
                and effects.month_end {{ '=' if period == 'month' else '<=' }} spans.month_end
        {% if period in ('quarter', 'year') -%}
            -- DuckDB passes on one bound from each table, so the second comes from a copy.
            inner join {{ stored('portfolio_returns') }} as bounds
                on spans.portfolio_id = bounds.portfolio_id
                    and spans.month_end = bounds.month_end
                    and effects.{{ period }}_end >= bounds.month_end
        {% endif -%}
        where spans.factor is not null
        group by spans.portfolio_id, spans.month_end, effects.dimension, effects.group_id
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    linked.portfolio_id,
    linked.month_end,
    linked.period,
    linked.dimension,
    linked.group_id,
    coalesce(labels.group_name, terms.name, linked.group_id) as group_name,
    labels.sort_order,
    linked.* exclude (portfolio_id, month_end, period, dimension, group_id),
    linked.{{ fund_effects() | join('_pct + linked.') }}_pct as total_pct
from linked
left join {{ stored('int_group_labels') }} as labels
    on linked.dimension = labels.dimension and linked.group_id = labels.group_id
left join {{ stored('bond_terms') }} as terms on linked.dimension = 'bond' and linked.group_id = terms.bond_id
