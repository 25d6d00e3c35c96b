{#
    dbt builds a model under another name, renames it and drops a backup, which for a small model takes longer than its
    SQL. DuckDB can drop and create in one transaction, so a failure still leaves the old relation as it was.
    Inside another project dbt uses its own materializations, unless that project asks for these.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% if model.language == 'python' %}
        {# Python writes outside the transaction, and dbt lets only a materialization itself start it. #}
        {% set draft = make_intermediate_relation(relation) %}
        {% do drop_relation_if_exists(load_cached_relation(draft)) %}
        {% call statement('python', language='python', auto_begin=false) -%}
            {{- create_table_as(false, draft, compiled_code, 'python') }}
        {%- endcall %}
        {{ return(groundrules.replace_in_place(relation, 'alter table ' ~ draft ~ ' rename to "' ~ this.name ~ '"')) }}
    {% elif model.package_name != 'groundrules' %}
        {{ return(dbt.materialization_table_duckdb()) }}
    {% endif %}
    {{ return(groundrules.replace_in_place(relation)) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {% if model.package_name != 'groundrules' %}
        {{ return(dbt.materialization_view_duckdb()) }}
    {% endif %}
    {{ return(groundrules.replace_in_place(this.incorporate(type='view'))) }}
{% endmaterialization %}


{% macro replace_in_place(relation, creation=none, is_kept=false) %}
    {% set existing = none if is_kept else load_cached_relation(relation) %}
    {# dbt's own way leaves this behind if it is killed. #}
    {% do drop_relation_if_exists(load_cached_relation(make_backup_relation(relation, relation.type))) %}
    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks, inside_transaction=true) }}
    {% call statement('main') %}
        {% if existing is not none %}drop {{ existing.type }} {{ relation }};{% endif %}
        {{ creation or (create_view_as(relation, sql) if relation.is_view else create_table_as(false, relation, sql)) }}
    {% endcall %}
    {% if relation.is_table %}{% do create_indexes(relation) %}{% endif %}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {% if not is_kept %}{% do groundrules.store_descriptions(relation) %}{% endif %}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [relation]}) }}
{% endmacro %}


{# dbt's persist_docs lists the relation's columns twice. Under a contract they are known. #}
{% macro store_descriptions(relation) %}
    {% if model.package_name == 'groundrules' and config.get('contract').enforced %}
        {% call statement('descriptions') %}
            {{ alter_relation_comment(relation, model.description) }}
            {% for column in model.columns.values() %}
                comment on column {{ relation }}."{{ column.name }}" is {{ duckdb_escape_comment(column.description) }};
            {% endfor %}
        {% endcall %}
    {% else %}
        {% do persist_docs(relation, model) %}
    {% endif %}
{% endmacro %}
