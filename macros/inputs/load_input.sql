{# Reads the input folder. Called from a hook, so that compiling and testing never load. #}
{% macro load_input() -%}
    {% if execute %}
        {% do adapter.store_relation('input_folder', this, [], '', '', {}) %}
    {% endif %}
{%- endmacro %}
