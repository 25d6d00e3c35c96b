{# Where some input rows are, as text. Each is a table or a struct with source_file and source_row, and may be empty. #}
{% macro input_rows(rows) -%}
    nullif(concat_ws(
        ', '
        {%- for found in rows %},
            {{ found }}.source_file || ' row ' || {{ found }}.source_row
        {%- endfor %}
    ), '')
{%- endmacro %}
