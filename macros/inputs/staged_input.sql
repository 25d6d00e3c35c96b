{# The body of every stg_ model: an input table that has passed the gate, with its defaults. #}
{% macro staged_input(name) -%}
    -- depends_on: {{ ref('stg_input_issues') }}
    {% set relation = source('input', name) -%}
    {% if execute -%}
        {{ with_defaults(input_tables()[name], relation) }}
    {%- else -%}
        select * from {{ relation }}
    {%- endif %}
{%- endmacro %}


{# The specification of the input tables, by name, from models/staging/sources. #}
{% macro input_tables() -%}
    {% set tables = {} %}
    {% for node in graph.sources.values() if node.package_name == 'groundrules' and node.source_name == 'input' %}
        {% do tables.update({node.name: node}) %}
    {% endfor %}
    {{ return(tables) }}
{%- endmacro %}


{% macro with_defaults(table, relation) -%}
    select
    {%- for column in table.columns.values() %}
        {% if 'default' in column.config.meta -%}
            coalesce("{{ column.name }}", {{ column.config.meta.default }}) as "{{ column.name }}",
        {%- else -%}
            "{{ column.name }}",
        {%- endif %}
    {%- endfor %}
        source_file,
        source_row
    from {{ relation }}
{%- endmacro %}
