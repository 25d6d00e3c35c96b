{#
    dbt-duckdb copies a seed from the path that dbt cached when it parsed the project. In a checkout that was copied or
    moved since, that is the old folder. dbt has just read the same seed from the right one, so use that path.
    dbt ignores this macro inside another project, where dbt_project.yml turns the fast copy off instead.
#}
{% macro duckdb__load_csv_rows(model, agate_table) -%}
    {% set found = {'root_path': '', 'original_file_path': agate_table.original_abspath} %}
    {{ return(dbt.duckdb__load_csv_rows(found, agate_table)) }}
{%- endmacro %}
