{# The last day to calculate, as a SQL date: GROUNDRULES_AS_OF, or null where that is not set. #}
{% macro as_of_date() -%}
    {%- set given = env_var('GROUNDRULES_AS_OF', '') | trim if execute and env_var is defined else '' -%}
    {%- if given and not modules.re.fullmatch('[0-9]{4}-[0-9]{2}-[0-9]{2}', given) -%}
        {%- do exceptions.raise_compiler_error(
            'GROUNDRULES_AS_OF is "' ~ given ~ '". Set it to a date such as 2026-03-31.'
        ) -%}
    {%- endif -%}
    {{ return("date '" ~ given ~ "'" if given else 'cast(null as date)') }}
{%- endmacro %}


{#
    The filter that keeps later days out of an input table of daily market data. The other tables need none:
    no result uses an event that became known after its day.
#}
{% macro up_to_as_of_date(table) -%}
    {% if 'null' not in as_of_date() -%}
        {% for name in table.columns if name in ('price_date', 'rate_date', 'level_date', 'curve_date') -%}
            {{ 'where' if loop.first else 'and' }} "{{ name }}" <= {{ as_of_date() }}
        {% endfor -%}
    {% endif -%}
{%- endmacro %}
