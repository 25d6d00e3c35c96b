{#
    Hooks that note in the warehouse how its last build went: in groundrules_build.state for `publish`, and in
    warehouse_info.is_complete for everyone else. Inside another project, only runs that select our models count.
#}
{% macro record_build_start() -%}
    {% if execute and writes_our_tables() %}
        begin;
        create schema if not exists groundrules_build;
        create table if not exists groundrules_build.state (build_id varchar, outcome varchar, saw_releases boolean);
        create or replace table groundrules_build.previous_state as select * from groundrules_build.state;
        create or replace table groundrules_build.state as
        select '{{ invocation_id }}' as build_id, 'unfinished' as outcome,
            {{ has_releases() }} as saw_releases;
        {{ set_is_complete(false) }}
        commit;
    {% endif %}
{%- endmacro %}


{% macro record_build_end(results) -%}
    {% if execute %}
        {% set ours = results | selectattr('node.package_name', 'equalto', 'groundrules') | list %}
        {% set statuses = ours | map(attribute='status') | map('string') | list %}
        {% set has_failed = 'error' in statuses or 'fail' in statuses %}
        {% if writes_our_tables() %}
            {% set outcome = 'failed' if has_failed else 'finished' if built_everything(ours) else 'partial' %}
            {% if outcome == 'finished' and project_name == 'groundrules' and has_releases() %}
                {% do log_pending_decisions() %}
            {% endif %}
            {{ record_outcome(outcome) }}
        {% elif has_failed and flags.WHICH in ('test', 'build', 'retry') and is_stored('groundrules_build', 'state') %}
            {{ record_outcome('failed') }}
        {% endif %}
    {% endif %}
{%- endmacro %}


{#
    Whether the build before this one wrote every table and failed no test. If not, the tables may be of different
    builds, and no row of them may be kept. False for a new warehouse, and while dbt parses.
#}
{% macro previous_build_was_whole() -%}
    {% if not execute or not is_stored('groundrules_build', 'previous_state') %}{{ return(false) }}{% endif %}
    {% set query = "select 1 from groundrules_build.previous_state where outcome = 'finished'" %}
    {{ return(run_query(query).rows | length > 0) }}
{%- endmacro %}


{% macro record_outcome(outcome) -%}
    begin;
    update groundrules_build.state set outcome = '{{ outcome }}';
    {{ set_is_complete(outcome == 'finished') }}
    commit;
{%- endmacro %}


{% macro set_is_complete(is_complete) -%}
    {% set info = graph.nodes['model.groundrules.warehouse_info'] %}
    {% if is_stored(info.schema, info.alias) %}
        {% if not is_stored(info.schema, info.alias, 'is_complete') %} {# A warehouse of version 0.1.0. #}
            alter table {{ info.relation_name }} add column is_complete boolean default false;
        {% else %}
            update {{ info.relation_name }} set is_complete = {{ is_complete }};
        {% endif %}
    {% endif %}
{%- endmacro %}


{# Asks the database, because dbt's list of relations does not know what hooks have made. #}
{% macro is_stored(schema, table, column=none) -%}
    {% set query -%}
        select 1 from duckdb_columns()
        where database_name = current_database() and lower(schema_name) = lower('{{ schema }}')
            and table_name = '{{ table }}' {% if column %} and column_name = '{{ column }}' {% endif %}
        limit 1
    {%- endset %}
    {{ return(run_query(query).rows | length > 0) }}
{%- endmacro %}


{% macro our_tables() -%}
    {{ return(graph.nodes.values()
        | selectattr('package_name', 'equalto', 'groundrules')
        | selectattr('resource_type', 'in', ['model', 'seed'])
        | rejectattr('config.materialized', 'equalto', 'ephemeral')
        | map(attribute='unique_id') | list) }}
{%- endmacro %}


{% macro writes_our_tables() -%}
    {{ return(flags.WHICH in ('build', 'run', 'seed', 'retry', 'clone')
        and our_tables() | select('in', selected_resources) | list | length > 0) }}
{%- endmacro %}


{% macro built_everything(results) -%}
    {% set built = results | selectattr('status', 'equalto', 'success') | map(attribute='node.unique_id')
        | list %}
    {% set left_out = our_tables() | reject('in', built) | list %}
    {% set was_cut_short = results | selectattr('status', 'equalto', 'skipped') | list %}
    {{ return(not (left_out or was_cut_short or invocation_args_dict.get('empty')
        or invocation_args_dict.get('sample'))) }}
{%- endmacro %}


{% macro log_pending_decisions() -%}
    {% set query = "select message from main.data_issues where check_name = 'decision_needed' order by 1" %}
    {% for row in run_query(query).rows %}
        {% do log('DECISION NEEDED. ' ~ row[0], info=true) %}
    {% endfor %}
{%- endmacro %}
