{# A `ref` without the database's name. A view that users query must use it, or a renamed copy of the file breaks. #}
{% macro stored(model_name) -%}
    {%- set relation = ref(model_name) -%}
    {{ relation.include(database=false) if relation.include is defined else relation }}
{%- endmacro %}
