-- The gate before returns: an error here stops the build while every result is still as it was.
-- depends_on: {{ ref('int_due_months') }}
{{ config(post_hook=[
    '{{ stop_on_errors(this) }}', "{{ drop_if_all_is_due(['int_daily_prices', 'int_bond_analytics']) }}"
]) }}

{% for model in [
    'int_definition_issues', 'int_issuer_issues', 'int_profile_issues', 'int_month_end_issues', 'int_market_issues',
    'int_market_entry_issues', 'int_event_issues', 'int_rate_issues', 'int_weighting_issues',
    'int_composite_definition_issues', 'int_list_issues', 'int_linked_issues'
] -%}
    select * from {{ ref(model) }}
    {% if not loop.last %}union all by name{% endif %}
{% endfor %}
