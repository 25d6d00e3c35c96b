{#
    A query for each row of `rule_sets` with its lineage: itself, then each set that it is based on. The last is the
    home set of a universe, and has its name. `groundrules check` renders this too, so it is plain Jinja.
#}
{% macro with_lineage(rule_sets) -%}
    with recursive lineages as (
        select *, [rule_set] as lineage, rule_set as universe, cast([] as varchar[]) as waived from {{ rule_sets }}
        where based_on is null
        union all
        select
            own.* replace (
                coalesce(own.has_short_modules, base.has_short_modules) as has_short_modules,
                coalesce(own.admits_step_downs, base.admits_step_downs) as admits_step_downs
            ),
            list_prepend(own.rule_set, base.lineage) as lineage,
            base.universe,
            list_concat(base.waived, string_split(own.waives, '|')) as waived
        from {{ rule_sets }} as own
        inner join lineages as base on own.based_on = base.rule_set
    )

    select * from lineages
{%- endmacro %}


{# The rules that a set may be without. No index could do without the others. #}
{% macro optional_rules() -%} offering|not_rated|quality|issuer|country {%- endmacro %}
