{#
    A `ref` without the database's name. A view that users query must use it, or a renamed copy of the file breaks.
    Such a view must also write `case when` for if(), which DuckDB 1.4 cannot read from a view of DuckDB 2's.
#}
{% macro stored(model_name) -%}
    {%- set relation = ref(model_name) -%}
    {{ relation.include(database=false) if relation.include is defined else relation }}
{%- endmacro %}
