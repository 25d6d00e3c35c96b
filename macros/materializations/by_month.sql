{#
    A table that is kept by month: see macros/months. The due months' rows are replaced, or the table if all are due.
    dbt's incremental models store their new rows twice, and cannot tell that every month is due.
#}
{% materialization by_month, adapter='duckdb' %}
    {% set relation, months = this.incorporate(type='table'), groundrules.due_months() %}
    {% if months is none or load_cached_relation(relation) is none %}
        {{ return(groundrules.replace_in_place(relation)) }}
    {% endif %}
    {% set replacement %}
        delete from {{ relation }} where {{ groundrules.in_due_months(model.config.meta.day) }};
        insert into {{ relation }} by name ({{ sql }}
        )
    {% endset %}
    {{ return(groundrules.replace_in_place(relation, replacement if months else 'select 1', is_kept=true)) }}
{% endmaterialization %}
