{#
    The user's rows from rules/<seed> are merged into the seed's own table, so a model that reads a seed reads them too.
    It must then come after the gate. A built-in row has no source_file.
#}

{# Every seed. dbt must know them while it parses, when the specification cannot be read yet. #}
{% macro rule_seeds() -%}
    {{ return([
        'accessibility_criteria', 'cash_rate_conventions', 'composite_definitions', 'deposit_conventions',
        'eligible_terms', 'fixing_markets', 'floater_conventions', 'headline_indices', 'icb_industries',
        'index_definitions', 'index_splits', 'inflation_conventions',
        'market_conventions', 'market_holidays', 'market_lists', 'market_sets', 'maturity_buckets', 'min_issue_sizes',
        'profile_definitions', 'rating_scale', 'restatement_causes', 'rule_clauses', 'rule_parameters',
        'rule_sets', 'scenarios', 'weighting_tilts', 'yield_conventions'
    ]) }}
{%- endmacro %}


{# A hook of each seed. It sets the shipped rows aside, and keeps the user's in force until the gate accepts others. #}
{% macro keep_built_in_rules() -%}
    {% if execute %}
        {% set name = 'rules_' ~ this.name %}
        create or replace table {{ groundrules.built_in_rules(name, this.schema) }} as select * from {{ this }};
        {% if name in groundrules.input_tables() and adapter.get_relation(this.database, 'groundrules_input', name) %}
            {{ groundrules.apply_rules([this.name]) }}
        {% endif %}
    {% endif %}
{%- endmacro %}


{# A hook of the gate. It adds the problems of the user's rules to `issues`. #}
{% macro check_given_rules(issues) -%}
    {% if execute %}
        {% set names = run_query(rule_tables_with_rows(input_tables())).columns[0].values() %}
        {% if names %}
            insert into {{ issues }} {{ rule_issues(input_tables(), ref('rule_parameters').schema, names) }}
        {% endif %}
    {% endif %}
{%- endmacro %}


{# Makes each seed's table anew from its built-in rows and the input in use. #}
{% macro apply_rules(seeds=none) -%}
    {% set tables = groundrules.input_tables() %}
    {% for node in graph.nodes.values() if node.package_name == 'groundrules' and node.resource_type == 'seed'
        and node.name in (seeds or groundrules.rule_seeds()) %}
        {% set table = tables['rules_' ~ node.name] %}
        {# An earlier version may have stored fewer columns. #}
        {% set stored -%}
            (
                select * from groundrules_input.{{ table.name }}
                union all by name
                select {% for name in table.columns %}null as "{{ name }}", {% endfor %} where false
            )
        {%- endset %}
        create or replace table {{ node.relation_name }} as {{ groundrules.merged_rules(
            table, groundrules.built_in_rules(table.name, node.schema),
            '(' ~ groundrules.with_defaults(table, stored) ~ ')'
        ) }};
    {% endfor %}
{%- endmacro %}
