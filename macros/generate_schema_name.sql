{# Layers get plain schema names (staging, intermediate, rules), so that `main` holds only the results. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ (custom_schema_name or target.schema) | trim }}
{%- endmacro %}
