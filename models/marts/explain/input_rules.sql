-- The rows of the input's rules/ folder, each with the built-in row that it replaces and the bonds that it bears on.
-- depends_on: {{ ref('int_profile_checks') }}
{%- set government_seeds = [
    'accessibility_criteria', 'deposit_conventions', 'market_lists', 'market_sets', 'min_issue_sizes',
    'weighting_tilts', 'yield_conventions'
] %}
{%- set eligibility_rules = {
    'amount': 'min_issue_sizes|[a-z0-9_]+_min_amount|free_float',
    'maturity': '.*_min_life_months',
    'quality': '.*_worst_(sp|moodys)_score',
    'no_price': 'price_window_days|closed_market_days',
    'issuer': 'control_voting_pct',
    'market': 'level_2',
} %}

with own_rows as (
    {% for seed in rule_seeds() -%}
        {{ own_rules(seed) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

named as (
    select
        *,
        coalesce(fields ->> 'parameter', fields ->> 'attribute', fields ->> 'profile_id', seed) as subject,
        case seed
            when 'rule_parameters' then regexp_extract(subject, '^(.*)_(min_amount|min_life_months|worst_.*_score)$', 1)
            when 'eligible_terms' then fields ->> 'universe'
            when 'rule_clauses' then fields ->> 'universe'
            else fields ->> 'rule_set'
        end as named_set
    from own_rows
)

select
    seed,
    rule_key,
    rule_values,
    replaced_values,
    coalesce(fields ->> 'effective_date', fields ->> 'valid_from', {{ dawn() }}::varchar)::date as valid_from,
    coalesce((fields ->> 'valid_to')::date, next_date, {{ never() }}) as valid_to,
    case
        when seed = 'eligible_terms' and subject != 'free_float' then subject
        {%- for rule, subjects in eligibility_rules.items() %}
            when regexp_full_match(subject, '{{ subjects }}') and seed != 'profile_definitions' then '{{ rule }}'
        {%- endfor %}
    end as eligibility_rule,
    case
        when rule_sets.universe is not null then rule_sets.universe
        when seed in {{ government_seeds }} or regexp_matches(subject, '^(roll_down|closed_market)_')
            then 'government'
        when starts_with(subject, 'control_') then 'corporate'
        else fields ->> 'universe'
    end as universe,
    case
        when subject = 'free_float' then fields ->> 'value'
        when seed != 'index_definitions' then fields ->> 'country'
    end as country,
    if(seed = 'index_definitions', null, fields ->> 'currency') as currency,
    if(seed = 'min_issue_sizes', fields ->> 'min_amount', null)::double as min_amount,
    source_file,
    source_row,
    rule_sets.rule_set
from named
left join {{ ref('int_rule_sets') }} as rule_sets on named.named_set = rule_sets.rule_set
