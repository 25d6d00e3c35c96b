{# Months are independent until levels are chained, so the large tables keep the months that int_due_months spares. #}

{# Makes a model keep its rows, except those whose `day` is in a due month. Its query must select just those months. #}
{% macro kept_by_month(day) -%}
    {% if execute is not true %}-- depends_on: {{ ref('groundrules', 'int_due_months') }}{% endif %}
    {{ config(materialized='by_month', meta={'day': day}) }}
{%- endmacro %}


{# Whether a day is in a due month. The dates are written out, so that DuckDB skips the other months unread. #}
{% macro in_due_months(day) -%}
    {%- set months = groundrules.due_months() -%}
    {%- if months is none -%}
        true
    {%- elif not months -%}
        false
    {%- else -%}
        {#- It can skip only by a bare column. A rebalance goes by the month that it opens: `(rebalance_date + 1)`. #}
        {%- set column, days = (day[1:-5], 1) if day.endswith(' + 1)') else (day, 0) -%}
        (
            {{ column }} between date '{{ months[0].replace(day=1) }}' - {{ days }} and date '{{ months[-1] }}'
            and last_day({{ day }}) in (date '{{ months | join("', date '") }}')
        )
    {%- endif -%}
{%- endmacro %}


{# The last days of the due months, in order, or none if all are due. A run of some models alone has the last list. #}
{% macro due_months() -%}
    {%- if model.resource_type == 'unit_test' -%}{{ return(none) }}{%- endif -%}
    {%- set relation = ref('groundrules', 'int_due_months') -%}
    {%- if execute is not true or load_relation(relation) is none -%}{{ return(none) }}{%- endif -%}
    {%- if 'due_months' not in model -%} {#- A model may ask a dozen times. #}
        {%- set rows = run_query(
            'select month_end, is_due from ' ~ relation ~ ' where is_due or fingerprint is not null order by month_end'
        ).rows -%}
        {%- set months = rows | selectattr(1) | map(attribute=0) | list -%}
        {%- do model.update(due_months=none if months | length == rows | length else months) -%}
    {%- endif -%}
    {{ return(model.due_months) }}
{%- endmacro %}


{#
    Rows may be kept only if the last build left every kept table, and left it whole. Published values can stand in
    them, so the releases too must be the ones that it saw, or end with the one that was made from it.
#}
{% macro may_keep_months() -%}
    {%- if not (execute is true and is_incremental() and previous_build_was_whole()) -%}{{ return(false) }}{%- endif -%}
    {%- for node in graph.nodes.values() if node.config.materialized == 'by_month'
        and adapter.get_relation(node.database, node.schema, node.alias) is none -%}
        {{ return(false) }}
    {%- endfor -%}
    {%- set other_releases -%}
        select 1 from {{ published('succession') }}, groundrules_build.previous_state
        where not is_unchanged and made_from is distinct from build_id
    {%- endset -%}
    {{ return(project_name != 'groundrules' or not run_query(other_releases).rows) }}
{%- endmacro %}


{# A hook. With every month due, the largest tables go before they are made again, so that their space is used again. #}
{% macro drop_if_all_is_due(names) -%}
    {%- for name in names if 'model.groundrules.' ~ name in selected_resources and execute -%}
        {%- set node = graph.nodes['model.groundrules.' ~ name] -%}
        {%- if groundrules.due_months() is none -%}
            {%- do drop_relation_if_exists(adapter.get_relation(node.database, node.schema, node.alias)) -%}
        {%- endif -%}
    {%- endfor -%}
{%- endmacro %}
