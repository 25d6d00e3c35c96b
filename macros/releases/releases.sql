{# Whether this build compares itself with published releases. Without them, the models that do so are off. #}
{% macro has_releases() -%}
    {#- The linter has no env_var. -#}
    {{ return(env_var is defined and env_var('GROUNDRULES_RELEASES', '') != '') }}
{%- endmacro %}


{#
    A model as it stands under the recalculation policy: int_standing_x with releases, and plain int_x
    without.
#}
{% macro standing(model_name) -%}
    {{ ref(model_name | replace('int_', 'int_standing_', 1) if has_releases() else model_name) }}
{%- endmacro %}


{# What the releases hold, as a relation that int_releases has loaded. #}
{% macro published(name) -%}
    {%- do ref('int_releases') -%}
    groundrules_releases.{{ name }}
{%- endmacro %}


{# The number that the next release will have. #}
{% macro next_release() -%}
    {%- if has_releases() -%}
        (select count(*) + 1 from {{ ref('int_releases') }})::integer
    {%- else -%}
        1
    {%- endif %}
{%- endmacro %}


{# A query with no rows and the columns of this model's contract. #}
{% macro no_rows() -%}
    select
    {% for column in (model.columns.values() if execute and model is defined else []) -%}
        null::{{ column.data_type }} as "{{ column.name }}"{{ ',' if not loop.last }}
    {% else -%}
        1
    {% endfor -%}
    where false
{%- endmacro %}


{% macro load_releases() -%}
    {% if execute %}
        {% do adapter.store_relation('releases_folder', this, [], '', '', {}) %}
    {% endif %}
{%- endmacro %}
