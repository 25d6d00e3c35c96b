-- No join has doubled a row, and no two cells or baskets share a hash.
{{ fails_with("A table has several rows for one key.") }}

{% for name, key in [
    ('int_cells', 'cell_id'),
    ('int_baskets', 'basket_id'),
    ('indices', 'index_id'),
    ('index_levels', 'index_id, level_date'),
    ('index_monthly_returns', 'index_id, month_end'),
    ('index_analytics', 'index_id, level_date'),
    ('bond_eligibility', 'rebalance_date, bond_id'),
    ('market_status', 'rebalance_date, country')
] -%}
    select
        '{{ name }}' as table_name,
        concat_ws(' ', {{ key }}) as row_key,
        count(*) as row_count
    from {{ ref(name) }}
    group by {{ key }}
    having count(*) > 1
    {% if not loop.last %}union all{% endif %}
{% endfor %}
