{#
    Each group's size and averages, from rows with the columns of index_holdings. Averages follow index_analytics, and
    are those of the bonds. Only the duration is spread over any cash too. `as_whole` gives one row a day.
#}
{% macro breakdowns(holdings, id, as_whole=false) -%}
    {%- set groups = {'whole': "'ALL'"} if as_whole else none -%}
    {%- set averages = {
        'yield_pct': limited_yield('bond_days.yield_pct'),
        'yield_to_worst_pct': limited_yield('coalesce(bond_days.yield_to_worst_pct, bond_days.yield_pct)'),
        'modified_duration': 'case when not is_cash then bond_days.modified_duration end',
        'oas_bp': bounded_risk('oas_bp', 'bond_days.oas_bp'),
        'z_spread_bp': bounded_risk('z_spread_bp', 'bond_days.z_spread_bp'),
    } -%}
    {%- set of_linked = {
        'real_yield_pct': limited_yield('bond_days.real_yield_pct', given='real_yield_pct'),
        'discount_margin_bp': bounded_risk('discount_margin_bp', 'bond_days.discount_margin_bp'),
    } -%}
    with limits as (
        select * from {{ stored('int_average_limits') }}
    ),

    grouped as (
        select
            bond_days.{{ id }},
            bond_days.level_date,
            bond_days.market_value,
            bond_days.weight,
            bond_days.security_type = 'cash' as is_cash,
            {%- for name, measure in dict(averages, **of_linked).items() %}
                {{ measure }} as {{ name }},
            {%- endfor %}
            dimension,
            {{ group_in_dimension(groups) }} as group_id
        from {{ holdings }} as bond_days
        inner join limits on bond_days.level_date = limits.level_date
        cross join {{ dimension_rows(groups) }}
        where bond_days.market_value != 0
    ),

    summed as (
        select
            {{ id }},
            level_date,
            dimension,
            group_id,
            (count(*) filter (where not is_cash))::integer as bond_count,
            coalesce(sum(grouped.market_value) filter (where not is_cash), 0) as bond_value,
            sum(grouped.market_value) as market_value,
            sum(grouped.weight) as weight,
            {%- for name in dict(averages, **of_linked) %}
                sum(grouped.market_value * {{ name }})
                / sum(grouped.market_value) filter (where {{ name }} is not null) as average_{{ name }},
            {%- endfor %}
            sum(grouped.market_value * modified_duration) as duration_sum,
            sum(grouped.market_value) filter (where modified_duration is not null) as yield_value
        from grouped
        group by {{ id }}, level_date, dimension, group_id
    )

    select
        summed.{{ id }},
        summed.level_date,
        {% if not as_whole -%}
            summed.dimension,
            summed.group_id,
            coalesce(labels.group_name, summed.group_id) as group_name,
            labels.sort_order,
        {% endif -%}
        summed.bond_count,
        summed.market_value,
        {{ 'summed.weight,' if not as_whole }}
        {%- for name in averages %}
            {% if name == 'modified_duration' -%}
                case summed.bond_count when 0 then 0 else summed.average_{{ name }} end
                * summed.bond_value / nullif(summed.market_value, 0)
            {%- else -%}
                summed.average_{{ name }}
            {%- endif %} as {{ name }},
        {%- endfor %}
        {% if not as_whole -%}
            coalesce(summed.duration_sum, 0) / sum(summed.yield_value) over whole
            * sum(summed.bond_value) over whole / nullif(sum(summed.market_value) over whole, 0)
                as duration_contribution,
        {%- endif %}
        {%- for name in of_linked %}
            summed.average_{{ name }} as {{ name }},
        {%- endfor %}
    from summed
    {% if not as_whole -%}
        left join {{ stored('int_group_labels') }} as labels
            on summed.dimension = labels.dimension and summed.group_id = labels.group_id
        window whole as (partition by summed.{{ id }}, summed.level_date, summed.dimension)
    {%- endif %}
{%- endmacro %}
