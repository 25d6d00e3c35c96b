-- DuckDB divides by zero without an error, so no result may hold an infinity or a NaN. The weights of constituents
-- and previews are covered by weights_sum_to_one.
{{ fails_with("A result is infinite, or not a number.") }}

{% for name in [
    'index_levels', 'index_monthly_returns', 'index_analytics', 'bond_daily', 'bond_eligibility', 'market_status',
    'composite_weights', 'index_performance', 'index_period_returns', 'official_gaps', 'official_tracking'
] -%}
    {%- set columns = adapter.get_columns_in_relation(ref(name)) if execute is true else [] -%}
    {%- set doubles = columns | selectattr('dtype', 'eq', 'DOUBLE') | map(attribute='name') | list -%}
    {%- set key = columns[:2] | map(attribute='name') | list -%}
    select
        '{{ name }}' as table_name,
        concat_ws(' ', {{ key | join(', ') or 'null' }}) as row_key,
        concat_ws(
            ', ',
            {% for column in doubles -%}
                if(isfinite({{ column }}), null, '{{ column }} is ' || {{ column }}),
            {% endfor -%}
            null
        ) as found
    from {{ ref(name) }}
    where (not isfinite({{ doubles | join(') or not isfinite(') or 0 }}))
        and {{ in_due_months('price_date') if name == 'bond_daily' else 'true' }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
