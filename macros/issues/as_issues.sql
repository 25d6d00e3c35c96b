{# The rows of a relation in the shape of data_issues. Columns that it lacks are empty. #}
{% macro as_issues(relation) -%}
    select
        null::varchar as severity,
        null::varchar as check_name,
        null::varchar as "table",
        null::varchar as file,
        null::bigint as "row",
        null::varchar as "column",
        null::varchar as value,
        null::varchar as message,
        null::date as issue_date
    where false
    union all by name
    select * from {{ relation }}
{%- endmacro %}
