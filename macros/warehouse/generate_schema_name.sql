{#
    Layers get plain schema names (staging, intermediate, rules), so that `main` holds only the results.
    Inside another dbt project they get the prefix groundrules_, to keep out of that project's own layers.
#}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- if project_name != 'groundrules' and custom_schema_name in ('staging', 'intermediate', 'rules') -%}
        groundrules_{{ custom_schema_name }}
    {%- else -%}
        {{ (custom_schema_name or target.schema) | trim }}
    {%- endif -%}
{%- endmacro %}
