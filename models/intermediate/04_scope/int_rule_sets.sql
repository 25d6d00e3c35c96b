-- Each set of bond rules, with what it takes from those that it is based on. It has their rules, but for those that it
-- waives, and any for which it has a clause of its own.
-- depends_on: {{ ref('stg_releases') }}
with rule_sets as (
    {{ with_lineage(ref('rule_sets')) }}
),

clauses as (
    select
        rule_sets.rule_set,
        clauses.rule,
        clauses.rule_order,
        case
            when clauses.universe = rule_sets.rule_set and clauses.source_file is null
                then if(starts_with(clauses.clause, 'Our'), 'ours', 'rulebook')
            when rule_sets.source_file is null and clauses.source_file is null then 'ours'
            else 'yours'
        end as origin,
        case
            when clauses.universe = rule_sets.rule_set or starts_with(clauses.clause, 'Our') then clauses.clause
            else if(origin = 'ours', 'Our', 'Your') || ' rule, after ' || clauses.clause
        end as clause
    from rule_sets
    inner join {{ ref('rule_clauses') }} as clauses on list_contains(rule_sets.lineage, clauses.universe)
    where clauses.universe = rule_sets.rule_set or not list_contains(rule_sets.waived, clauses.rule)
    qualify
        row_number() over (
            partition by rule_sets.rule_set, clauses.rule order by list_position(rule_sets.lineage, clauses.universe)
        ) = 1
),

listed as (
    select
        rule_set,
        list(rule) as rules,
        list(struct_pack(rule, rule_order, clause, origin)) as clauses
    from clauses
    group by rule_set
),

-- Each attribute's values are those of the nearest set that lists any.
terms as (
    select
        rule_sets.rule_set,
        terms.*
    from rule_sets
    inner join {{ ref('eligible_terms') }} as terms on list_contains(rule_sets.lineage, terms.universe)
    qualify
        rank() over (
            partition by rule_sets.rule_set, terms.attribute order by list_position(rule_sets.lineage, terms.universe)
        ) = 1
),

allowed as (
    select
        rule_set,
        list(struct_pack(attribute, value, valid_from, valid_to)) as terms,
        {% for attribute in ['currency', 'security_type', 'coupon_type'] -%}
            list(distinct value order by value) filter (where attribute = '{{ attribute }}') as any_{{ attribute }},
        {% endfor %}
    from terms
    group by rule_set
)

select
    rule_set,
    coalesce(rule_sets.name, rule_set) as name,
    rule_sets.universe,
    rule_set = rule_sets.universe as is_home,
    rule_sets.lineage,
    rule_sets.has_short_modules,
    rule_sets.admits_step_downs,
    listed.* exclude (rule_set),
    allowed.* exclude (rule_set)
from rule_sets
inner join listed using (rule_set)
inner join allowed using (rule_set)
