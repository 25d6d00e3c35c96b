-- The thresholds and allowed values in force for each rule set at each profile. A set's size and life are its own, and
-- its rating floors those of the nearest set that has any. Only a home set is tested before an index can use it.
{%- set attributes = ['currency', 'security_type', 'offering', 'coupon_type', 'country', 'free_float'] %}
{%- set thresholds = {
    'min_amount': '[rule_set]', 'min_life_months': '[rule_set]',
    'worst_sp_score': 'lineage', 'worst_moodys_score': 'lineage'
} %}

with profile_dates as (
    select * from {{ ref('int_profile_dates') }}
),

first_uses as (
    select rule_set, min(base_date) as base_date from {{ ref('int_profiles') }}
    group by rule_set
),

-- Our rule: corporate bonds roll down only under a set from which some index asks for them.
rolling_sets as (
    select profiles.rule_set from {{ ref('int_profiles') }} as profiles
    inner join {{ ref('int_index_definitions') }} as definitions using (profile_id)
    where list_contains(definitions.modules, 'roll_down')
),

tested as (
    select
        profile_dates.* exclude (universes),
        rule_sets.* replace (
            rule_sets.has_short_modules or rule_sets.rule_set in (select rolling_sets.rule_set from rolling_sets)
                as has_short_modules
        )
    from profile_dates
    inner join {{ ref('int_rule_sets') }} as rule_sets on list_contains(profile_dates.universes, rule_sets.universe)
    left join first_uses on rule_sets.rule_set = first_uses.rule_set
    where rule_sets.is_home or profile_dates.rebalance_date >= first_uses.base_date
),

parameters as (
    select
        *,
        regexp_extract(parameter, '^(.*)_({{ thresholds | join("|") }})$', 1) as owner,
        parameter[length(owner) + 2:] as threshold
    from {{ ref('rule_parameters') }}
),

in_force as (
    select
        tested.as_of_date,
        tested.rule_set,
        {% for name, owners in thresholds.items() -%}
            arg_max(value, (-list_position(lineage, owner), effective_date))
            filter (where threshold = '{{ name }}' and list_contains({{ owners }}, owner)) as {{ name }},
        {% endfor -%}
        arg_max(is_confirmed, effective_date) filter (where threshold = 'min_amount' and owner = rule_set)
            as is_amount_confirmed,
        arg_max(is_confirmed, effective_date) filter (where threshold = 'min_life_months' and owner = rule_set)
            as is_life_confirmed
    from tested
    inner join parameters on tested.rebalance_date >= parameters.effective_date and parameters.owner != ''
    group by tested.as_of_date, tested.rule_set
)

select
    tested.* exclude (name, rules, clauses, terms, any_security_type, any_coupon_type),
    in_force.* exclude (as_of_date, rule_set),
    {% for attribute in attributes -%}
        list_sort([
            term['value'] for term in tested.terms
            if term['attribute'] = '{{ attribute }}' and tested.rebalance_date >= term['valid_from']
            and tested.rebalance_date < coalesce(term['valid_to'], {{ never() }})
        ]) as {{ attribute }}_values,
    {% endfor -%}
    {% for rule in optional_rules().split('|') -%}
        list_contains(tested.rules, '{{ rule }}') as tests_{{ rule }},
    {% endfor -%}
    {% for name in ['roll_down_min_life_months', 'roll_down_min_term_months'] -%}
        {{ parameter(name, 'tested.rebalance_date') }} as {{ name }},
    {% endfor %}
from tested
left join in_force on tested.as_of_date = in_force.as_of_date and tested.rule_set = in_force.rule_set
