{#
    Whether a date is late enough to matter to int_days_to_check: from the rebalance before its first day. The
    date is written out, so that DuckDB skips the history unread.
#}
{% macro near_days_to_check(day) -%}
    {%- set relation = ref('int_days_to_check') -%}
    {%- if execute is true and load_relation(relation) is not none -%}
        {%- set query = "select (date_trunc('month', min(level_date))::date - 1)::varchar from " ~ relation -%}
        {%- set first = run_query(query).rows[0][0] -%}
        {{ day ~ " >= date '" ~ first ~ "'" if first else 'false' }}
    {%- else -%}
        true
    {%- endif -%}
{%- endmacro %}
