-- Whether a bond passes each set's rules for its module, after overrides. Only its market is still to be tested.
-- WGBI profile, Modularity: roll-down bonds and bills meet every rule but life, and have a month or more left.
{{ kept_by_month('as_of_date') }}
{{ joins_as_written() }}
{%- set rules = [
    'currency', 'security_type', 'offering', 'coupon_type', 'perpetual', 'not_issued', 'maturity', 'amount',
    'not_rated', 'quality', 'defaulted', 'redeemed', 'no_price', 'issuer', 'country'
] %}

with results as (
    select * from {{ ref('int_rule_results') }}
    where {{ in_due_months('as_of_date') }}
),

overrides as (
    select * from {{ ref('stg_overrides') }}
),

in_modules as (
    select
        results.*,
        overrides.action as override_action,
        overrides.reason as override_reason,
        -- An override can waive a rule, but cannot supply a price or an amount, or waive a fixed coupon.
        coalesce(overrides.action = 'include', false)
        and (
            results.is_fixed_next_month
            or not results.is_home and (results.security_type = 'inflation_linked' or results.coupon_type = 'floating')
        )
        and results.par > 0
        -- Nor does it bring a bond into a family for another kind.
        and (results.is_home or not (results.fails_security_type or results.fails_coupon_type))
        and not (results.fails_no_price or results.fails_redeemed) as is_included,
        case
            when is_included or not results.has_short_modules then 'core'
            when results.security_type = 'bill' and coalesce(results.universe != 'corporate', true) then 'bill'
            when results.fails_maturity
                and results.maturity_date > results.issue_date + to_months(results.roll_down_min_term_months::integer)
                then 'roll_down'
            else 'core'
        end as module
    from results
    left join overrides on results.bond_id = overrides.bond_id and results.rebalance_date = overrides.rebalance_date
)

select
    as_of_date,
    rebalance_date,
    fixing_date,
    is_preview,
    bond_id,
    universe,
    rule_set,
    is_home,
    issuer_id,
    country,
    currency,
    glic,
    cobs,
    module,
    amount_date,
    central_bank_amount,
    par,
    min_amount,
    is_amount_confirmed,
    life_date,
    life_months,
    min_life_months,
    sp_score,
    moodys_score,
    quality_score,
    was_investment_grade,
    rating_bond_id,
    is_received,
    steps_down,
    price_bond_id,
    quote_date,
    clean_price,
    has_indicative_price,
    redemption_kind,
    {% for column in ['equity_parent_id', 'size_index', 'icb_industry', 'value_share'] -%}
        if(universe = 'corporate' and is_us_chain, {{ column }}, null) as {{ column }},
    {% endfor -%}
    override_action,
    override_reason,
    is_included,
    concat_ws(
        ',',
        {%- for rule in rules %}
            if(fails_{{ rule }}, '{{ rule }}', null){{ ',' if not loop.last }}
        {%- endfor %}
    ) as failed_bond_rules,
    is_included or not (
        coalesce(override_action = 'exclude', false)
        or (fails_security_type and module != 'bill')
        or if(module = 'core', fails_maturity, coalesce(life_months < roll_down_min_life_months, false))
        {%- for rule in rules if rule not in ('security_type', 'maturity') %}
            or fails_{{ rule }}
        {%- endfor %}
    ) as passes_bond_rules
from in_modules
