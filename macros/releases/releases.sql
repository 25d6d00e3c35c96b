{# Whether this build has a folder of releases. Without one, the same models run, and find nothing. #}
{% macro has_releases() -%}
    {#- dbt parses the same project either way. -#}
    {{ return(execute is true and env_var is defined and env_var('GROUNDRULES_RELEASES', '') != '') }}
{%- endmacro %}


{# A table that stg_releases has made: what the releases hold, or what the build has found against them. #}
{% macro published(name) -%}
    groundrules_releases.{{ name }}
{%- endmacro %}


{% macro standing_shares() -%}
    groundrules_releases.shares_in_force
{%- endmacro %}


{# The number that the next release will have. #}
{% macro next_release() -%}
    (select count(*) + 1 from groundrules_releases.releases)::integer
{%- endmacro %}


{# A hook that compares the input, or the profiles, with the releases. See scripts/groundrules/releases. #}
{% macro review_corrections(step) -%}
    {% if execute and (has_releases() or (step == 'input' and project_name == 'groundrules')) %}
        {% do adapter.store_relation('releases_folder', this, [], '', '', {'step': step, 'context': context}) %}
    {% elif execute and step == 'input' %}
        {{ review_without_releases() }}
    {% endif %}
{%- endmacro %}
