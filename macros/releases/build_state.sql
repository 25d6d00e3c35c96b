{#
    Hooks that note in the warehouse how its last build went, so that `publish` can refuse a bad one.
    They do nothing when another project has installed this one.
#}
{% macro record_build_start() -%}
    {% if execute and project_name == 'groundrules'
        and flags.WHICH in ('build', 'run', 'seed', 'retry', 'clone') %}
        create schema if not exists groundrules_build;
        create or replace table groundrules_build.state as
        select '{{ invocation_id }}' as build_id, 'unfinished' as outcome,
            {{ has_releases() }} as saw_releases;
    {% endif %}
{%- endmacro %}


{% macro record_build_end(results) -%}
    {% if execute and project_name == 'groundrules' %}
        {% set statuses = results | map(attribute='status') | map('string') | list %}
        {% set has_failed = 'error' in statuses or 'fail' in statuses %}
        {% if flags.WHICH in ('build', 'run', 'seed', 'retry', 'clone') %}
            {% set outcome = 'failed' if has_failed else 'finished' if built_everything(results)
                else 'partial' %}
            {% if outcome == 'finished' and has_releases() %}{% do log_pending_decisions() %}{% endif %}
            update groundrules_build.state set outcome = '{{ outcome }}'
            where build_id = '{{ invocation_id }}';
        {% elif flags.WHICH == 'test' and has_failed
            and adapter.get_relation(target.database, 'groundrules_build', 'state') %}
            update groundrules_build.state set outcome = 'failed';
        {% endif %}
    {% endif %}
{%- endmacro %}


{% macro built_everything(results) -%}
    {% set built = results | selectattr('status', 'equalto', 'success') | map(attribute='node.unique_id')
        | list %}
    {% set left_out = graph.nodes.values()
        | selectattr('resource_type', 'in', ['model', 'seed'])
        | rejectattr('config.materialized', 'equalto', 'ephemeral')
        | rejectattr('unique_id', 'in', built) | list %}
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
