-- Each rule of a bond's home set, with what the other sets make of the same rule.
{{ config(materialized='view') }}

select
    bond_id,
    rebalance_date,
    rule,
    {% for column in ['rule_order', 'passes', 'value', 'threshold', 'clause', 'input_rows', 'origin'] -%}
        any_value({{ column }}) filter (where is_home) as {{ column }},
    {% endfor -%}
    {% for column, verdict in [('passed_in', 'checks.passes'), ('failed_in', 'not checks.passes')] -%}
        coalesce(string_agg(rule_set, ',' order by rule_set) filter (where {{ verdict }}), '') as {{ column }},
    {% endfor %}
from {{ stored('rule_set_checks') }} as checks
group by bond_id, rebalance_date, rule
having bool_or(is_home)
