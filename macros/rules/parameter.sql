{# The value of a row of the seed rule_parameters that is in force on a date. #}
{% macro parameter(name, on_date) -%}
    (
        select arg_max(dated.value, dated.effective_date)
        from {{ ref('rule_parameters') }} as dated
        where dated.parameter = '{{ name }}' and dated.effective_date <= {{ on_date }}
    )
{%- endmacro %}
