{#
    The checks of the input. `groundrules check` renders the macros of this folder without dbt,
    so they use plain Jinja only: no ref, var or return.
#}

{# Every problem of the unchecked tables but those of rule_issues, in the shape of the *_issues models. #}
{% macro input_issues(tables, seed_schema) -%}
    {% set checks -%}
        {% for name, table in tables.items() if not name.startswith('rules_') -%}
            {{ check_columns(table) }}
            {{ check_key(table) }}
            {{ check_references(table, tables) }}
        {% endfor %}
        {{ check_bond_terms() }}
        {{ check_bond_events() }}
        {{ check_scales('all_rules_rating_scale', 'all_rules_icb_industries') }}
        {{ check_calendar_dates() }}
        {{ check_periods() }}
        {{ check_units() }}
        {{ check_prices_in_life() }}
        {{ check_auctions_keep_up() }}
        {{ check_identifiers() }}
        {{ check_curves() }}
        {{ check_inflation() }}
        {{ check_filters() }}
        {{ check_exclusions() }}
        {{ check_funds(tables) }}
    {%- endset -%}
    select *, cast(null as date) as issue_date from groundrules_input.unchecked_read_issues
    union all
    select * from ({{ run_checks(tables, seed_schema, checks) }})
{%- endmacro %}


{# The problems of the tables rules_<seed> in `names`. Checks take time to plan, so a table with no rows gets none. #}
{% macro rule_issues(tables, seed_schema, names) -%}
    {{ run_checks(tables, seed_schema, check_rules(tables, names)) }}
{%- endmacro %}


{% macro run_checks(tables, seed_schema, checks) -%}
    with
    {% for name, table in tables.items() if '_' ~ name in checks -%}
        given_{{ name }} as not materialized (
            {{ with_defaults(table, 'groundrules_input.unchecked_' ~ name) }}
        ),
        {% if name.startswith('rules_') -%}
            built_in_{{ name }} as not materialized (select * from {{ built_in_rules(name, seed_schema) }}),
            all_{{ name }} as not materialized ({{ merged_rules(table, 'built_in_' ~ name, 'given_' ~ name) }}),
        {% endif -%}
    {% endfor %}

    {% if tables and 'all_prices' in checks -%}
        -- given_prices lacks the files that passed in an earlier build and have not changed.
        all_prices as not materialized (
            select * from given_prices
            union all
            {{ with_defaults(tables.prices, 'groundrules_input.staying_prices') }}
        ),
    {%- endif %}

    read_issues as (
        select * from groundrules_input.unchecked_read_issues
    ),

    -- Each check adds itself to this union.
    found as (
        select * from read_issues where false
        {{ checks }}
    ),

    -- A value that could not be read is empty now, and has been reported once already.
    new_issues as (
        select * from found
        where not exists (
            select 1 from read_issues as earlier
            where earlier.severity = 'error'
                and earlier.file = found.file
                and earlier."column" = found."column"
                and coalesce(earlier."row", found."row") = found."row"
        )
    ),

    cut_short as (
        select
            severity, check_name, "table", null as file, null as "row", "column", null as value,
            'Only the first {{ listed_of_a_kind() }} problems of this kind are listed: ' || check_name || '.'
        from new_issues
        group by severity, check_name, "table", "column"
        having count(*) >= {{ listed_of_a_kind() }}
    )

    select *, cast(null as date) as issue_date
    from (from new_issues union all from cut_short)
{%- endmacro %}


{% macro listed_of_a_kind() -%} 1000 {%- endmacro %}


{#
    One check: an issue for each row of `rows` (default: the table) where `fault` holds.
    The message is text, in which {expression} stands for a value of the row.
#}
{% macro flag_rows(name, table, column, fault, message, severity='error', rows=none) -%}
    union all (
        select
            '{{ severity }}', '{{ name }}', '{{ table }}', source_file, source_row,
            {% if column -%}
                '{{ column }}', cast("{{ column }}" as varchar),
            {%- else -%}
                null, null,
            {%- endif %}
            concat('{{ message | replace("'", "''") | replace("{", "', ") | replace("}", ", '") }}')
        from {{ rows or 'given_' ~ table }}
        where {{ fault }}
        order by source_file, source_row
        limit {{ listed_of_a_kind() }}
    )
{%- endmacro %}
