-- Every warning of the build. Errors stop it, so they are printed and never get here.
with issues as (
    {% for model in [
        'stg_input_issues', 'int_profile_checks', 'int_price_issues', 'int_yield_issues', 'int_risk_issues',
        'int_bound_issues', 'int_composite_input_issues', 'int_composite_result_issues', 'int_mandate_issues',
        'int_official_level_issues', 'int_portfolio_issues', 'int_trade_issues', 'int_restatement_issues'
    ] -%}
        select * from {{ ref(model) }}
        {% if not loop.last %}union all by name{% endif %}
    {% endfor %}
)

select
    severity,
    check_name,
    "table",
    file,
    "row",
    "column",
    value,
    message,
    issue_date
from issues
order by check_name, issue_date, file, "row", message
