{# Months are independent until levels are chained, so the large tables keep the months that int_due_months spares. #}

{# Makes a model keep its rows, except those whose `day` is in a due month. Its query must select just those months. #}
{% macro kept_by_month(day) -%}
    {% if execute is not true %}-- depends_on: {{ ref('groundrules', 'int_due_months') }}{% endif %}
    {{ config(
        materialized='incremental',
        incremental_strategy='append',
        on_schema_change='fail',
        pre_hook='{{ groundrules.delete_due_months("' ~ day ~ '") }}',
        meta={'due': 'months', 'day': day}
    ) }}
{%- endmacro %}


{% macro delete_due_months(day) -%}
    {% if is_incremental() and groundrules.due_months() %}
        delete from {{ this }} where {{ groundrules.in_due_months(day) }}
    {% endif %}
{%- endmacro %}


{# Whether a day is in a due month. The dates are written out, so that DuckDB skips the other months unread. #}
{% macro in_due_months(day) -%}
    {%- set months = groundrules.due_months() -%}
    {%- if months is none -%}
        true
    {%- elif not months -%}
        false
    {%- else -%}
        (
            {{ day }} between date '{{ months[0].replace(day=1) }}' and date '{{ months[-1] }}'
            and last_day({{ day }}) in (date '{{ months | join("', date '") }}')
        )
    {%- endif -%}
{%- endmacro %}


{# The last days of the due months, in order, or none if all are due, or if this run has not made the list. #}
{% macro due_months() -%}
    {%- if model.resource_type == 'unit_test' -%}{{ return(none) }}{%- endif -%}
    {%- set relation = ref('groundrules', 'int_due_months') -%}
    {%- if execute is not true or load_relation(relation) is none
        or 'model.groundrules.int_due_months' not in selected_resources -%}
        {{ return(none) }}
    {%- endif -%}
    {%- set rows = run_query(
        'select month_end, is_due from ' ~ relation ~ ' where is_due or fingerprint is not null order by month_end'
    ).rows -%}
    {%- set months = rows | selectattr(1) | map(attribute=0) | list -%}
    {{ return(none if months | length == rows | length else months) }}
{%- endmacro %}
