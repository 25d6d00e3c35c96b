{# Another dbt project has none of our plugins, and no releases. SQL alone makes the same tables there, empty. #}
{% macro review_without_releases() -%}
    {% set marts = {
        'indices': 'indices', 'levels': 'index_levels', 'analytics': 'index_analytics',
        'constituents': 'index_constituents', 'restatements': 'restatements',
        'restatement_details': 'restatement_details', 'restatement_indices': 'restatement_indices',
        'level_history': 'published_levels', 'releases': 'releases'
    } %}
    {% set basis = {
        'constituent_sets': 'index_id text, rebalance_date date, level_date date, checksum double, issued_in integer',
        'facts': 'kind text, subject text, fact_date date, value text',
        'impacts': 'restatement_id text, index_id text, level_date date, part text, impact double',
        'profiles': 'profile_id text, rebalance_date date, bond_id text, universe text, clean_price double'
    } %}
    {% set numbers = {
        'par': 'double', 'phase_in_factor': 'double', 'value_share': 'double', 'quality_score': 'integer',
        'life_months': 'integer', 'was_investment_grade': 'boolean'
    } %}
    create schema if not exists groundrules_releases;
    {% for name, mart in marts.items() %}
        {% set columns = graph.nodes['model.groundrules.' ~ mart].columns %}
        create or replace table {{ published(name) }} (
            {% for column in columns.values() %}"{{ column.name }}" {{ column.data_type }}, {% endfor %}
            {{ 'manifest_sha256 text' if name == 'releases' }}
            {{ 'release_number integer' if 'release_number' not in columns }}
        );
    {% endfor %}
    {% for name, columns in basis.items() %}
        create or replace table {{ published(name) }} (
            {{ columns }}
            {%- for field in (profile_fields() if name == 'profiles' else []) %},
                {{ field }} {{ numbers.get(field, 'text') }}
            {%- endfor %}
        );
    {% endfor %}
    {{ start_review() }}
    {{ find_input_corrections() }}
    {{ apply_guidelines() }};
    {{ settle_input() }}
{%- endmacro %}
