{#
    Months are independent until levels are chained, so the large tables keep the months that no change has reached.
    Each follows one list of due months, which `due` names: the model int_due_<due>. See fingerprints.sql.
#}

{# Makes a model keep its rows, except those whose `day` is in a due month. Its query must select just those months. #}
{% macro kept_by_month(day, due='months') -%}
    {% if execute is not true %}-- depends_on: {{ ref('groundrules', 'int_due_' ~ due) }}{% endif %}
    {% if groundrules.is_kept_here(due) -%}
        {{ config(
            materialized='incremental',
            incremental_strategy='append',
            on_schema_change='fail',
            pre_hook='{{ groundrules.delete_due_months("' ~ day ~ '", "' ~ due ~ '") }}',
            meta={'due': due, 'day': day}
        ) }}
    {%- endif %}
{%- endmacro %}


{# Makes a model of step 03 keep all its rows, unless int_due_bonds says that the bonds have changed. #}
{% macro kept_with_bonds() -%}
    {{ groundrules.kept_by_month(groundrules.never(), 'bonds') }}
{%- endmacro %}


{# The lists before int_due_months need our own materialization, which another dbt project does not use. #}
{% macro is_kept_here(due) -%}
    {{ return(due == 'months' or project_name is defined and project_name == 'groundrules') }}
{%- endmacro %}


{% macro delete_due_months(day, due) -%}
    {% if is_incremental() and groundrules.due_months(due) %}
        delete from {{ this }} where {{ groundrules.in_due_months(day, due) }}
    {% endif %}
{%- endmacro %}


{#
    The same for a fund's rows, which go by the rebalance_date that opens their month. They read the prices and groups
    of that day, for bonds that no index need hold, so they are also made again when the month before is due.
#}
{% macro kept_by_fund_month() -%}
    {{ config(
        materialized='incremental',
        incremental_strategy='append',
        on_schema_change='fail',
        pre_hook='{{ groundrules.delete_due_fund_months() }}',
        meta={'due': 'months'}
    ) }}
{%- endmacro %}


{% macro delete_due_fund_months() -%}
    {% if is_incremental() and groundrules.due_months() %}
        delete from {{ this }} where {{ groundrules.in_due_fund_months() }}
    {% endif %}
{%- endmacro %}


{% macro in_due_fund_months(rebalance_date='rebalance_date') -%}
    {%- set months = groundrules.due_months() -%}
    {%- if months is none -%}
        true
    {%- elif not months -%}
        false
    {%- else -%}
        {%- set days = [] -%}
        {%- for month in months -%}
            {%- do days.extend([month.replace(day=1) - modules.datetime.timedelta(days=1), month]) -%}
        {%- endfor -%}
        (
            {{ rebalance_date }} between date '{{ days[0] }}' and date '{{ days[-1] }}'
            and {{ rebalance_date }} in (date '{{ days | unique | join("', date '") }}')
        )
    {%- endif -%}
{%- endmacro %}


{# Whether a day is in a due month. The dates are written out, so that DuckDB skips the other months unread. #}
{% macro in_due_months(day, due='months') -%}
    {%- set months = groundrules.due_months(due) -%}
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


{#
    The last days of the due months, in order, or none if every month is due. A run of some models alone, as after
    an edit of one, does not trust an early list that it has not made itself.
#}
{% macro due_months(due='months') -%}
    {%- if model.resource_type == 'unit_test' -%}{{ return(none) }}{%- endif -%}
    {%- set relation = ref('groundrules', 'int_due_' ~ due) -%}
    {%- if execute is not true or load_relation(relation) is none or not groundrules.is_kept_here(due)
        or (due != 'months' and 'model.groundrules.int_due_' ~ due not in selected_resources) -%}
        {{ return(none) }}
    {%- endif -%}
    {%- set rows = run_query(
        'select month_end, is_due from ' ~ relation ~ ' where is_due or fingerprint is not null order by month_end'
    ).rows -%}
    {%- set months = rows | selectattr(1) | map(attribute=0) | list -%}
    {{ return(none if months | length == rows | length else months) }}
{%- endmacro %}
