{# The checks of a family that the user adds or changes: its rule set and its profile. #}

{% macro check_rule_sets() -%}
    {% set sets -%}
        (
            select
                given.*,
                traced.lineage,
                traced.universe,
                traced.waived,
                (
                    select list(parameter) from all_rules_rule_parameters
                    where effective_date <= coalesce(first_use.base_date, 'infinity')
                ) as parameters,
                coalesce(', dated ' || first_use.base_date || ' or earlier', '') as dated,
                (
                    select list(rule) from all_rules_rule_clauses as clauses
                    where clauses.universe = given.rule_set
                        or (list_contains(traced.lineage, clauses.universe) and not list_contains(traced.waived, rule))
                ) as rules,
                first_use.base_date is not null as is_used
            from given_rules_rule_sets as given
            left join ({{ with_lineage('all_rules_rule_sets') }}) as traced on given.rule_set = traced.rule_set
            left join (
                select rule_set, min(base_date) as base_date from all_rules_profile_definitions group by rule_set
            ) as first_use on given.rule_set = first_use.rule_set
        )
    {%- endset -%}
    {% set add = ' Add it to rules/rule_parameters.csv{dated}.' -%}
    {% for name, column, fault, message in [
        ('unknown_code', 'rule_set', "not regexp_full_match(rule_set, '[a-z][a-z0-9_]*') or rule_set = 'roll_down'",
            'Use small letters, digits and underscores, and not roll_down.'),
        ('contradictory_rule', 'rule_set', "rule_set in ('corporate', 'government') and (coalesce(based_on, waives) is not null"
            ~ ' or has_short_modules is null or admits_step_downs is null)',
            'This set is based on none, waives nothing, and needs both of its switches. Base a new set on it.'),
        ('missing_value', 'based_on', "based_on is null and rule_set not in ('corporate', 'government')",
            'Name the set that this one starts from, such as us_corp or government.'),
        ('unknown_id', 'based_on', 'lineage is null and based_on is not null',
            'No rule set has this id, or the sets are based on each other in a circle.'),
        ('unknown_code', 'waives', "not list_has_all(string_split('" ~ optional_rules() ~ "', '|'), string_split(waives, '|'))",
            'A set can waive only ' ~ optional_rules().replace('|', ', ') ~ '.'),
        ('missing_threshold', 'rule_set', "len(lineage) > 1 and not list_contains(parameters, rule_set || '_min_life_months')",
            'This set has no {rule_set}_min_life_months.' ~ add),
        ('missing_threshold', 'rule_set', "universe = 'corporate' and not list_contains(parameters, rule_set || '_min_amount')",
            'This set has no {rule_set}_min_amount.' ~ add),
        ('missing_threshold', 'rule_set',
            "list_contains(rules, 'quality') and not (list_has_any(parameters, [id || '_worst_sp_score' for id in lineage])"
            ~ " and list_has_any(parameters, [id || '_worst_moodys_score' for id in lineage]))",
            'The rule quality needs a {rule_set}_worst_sp_score and a {rule_set}_worst_moodys_score.' ~ add),
        ('missing_threshold', 'rule_set',
            "list_contains(rules, 'country') and not list_has_any(lineage,"
            ~ " (select list(universe) from all_rules_eligible_terms where attribute = 'country'))",
            'The rule country needs its countries. Add them to rules/eligible_terms.csv.'),
    ] -%}
        {{ flag_rows(name, 'rules_rule_sets', column, fault, message, rows=sets) }}
    {% endfor -%}
    {{ flag_rows(
        'unused_rule_set', 'rules_rule_sets', 'rule_set', 'based_on is not null and not is_used',
        'No index uses this set. Name it in rules/profile_definitions.csv.', severity='warning', rows=sets
    ) }}
    {% set terms -%}
        (
            select terms.* from given_rules_eligible_terms as terms
            inner join ({{ with_lineage('all_rules_rule_sets') }}) as sets on terms.universe = sets.rule_set
            where not exists (
                select 1 from all_rules_rule_clauses as clauses
                where clauses.rule = terms.attribute and (
                    clauses.universe = sets.rule_set
                    or (list_contains(sets.lineage, clauses.universe) and not list_contains(sets.waived, clauses.rule))
                )
            )
        )
    {%- endset -%}
    {{ flag_rows(
        'contradictory_rule', 'rules_eligible_terms', 'attribute', "attribute in ('country', 'offering')",
        '{universe} has no such rule, so this would limit nothing. Add the rule to rules/rule_clauses.csv.', rows=terms
    ) }}
    {{ flag_rows(
        'unknown_id', 'rules_min_issue_sizes', 'rule_set',
        'rule_set not in (select rule_set from (' ~ with_lineage('all_rules_rule_sets')
        ~ ") where universe = 'government' and based_on is not null) and rule_set is not null",
        'No set that is based on government has this id. Leave it empty for government itself.'
    ) }}
    {{ flag_rows(
        'missing_threshold', 'rules_market_sets', 'profile_id',
        "starts_with(profile_id, 'level_') and (entry_size_usd + entry_size_eur + entry_size_jpy) is null",
        'This set needs an entry size in each of USD, EUR and JPY. Fill them in.'
    ) }}
{%- endmacro %}


{% macro check_profiles() -%}
    {% set profiles -%}
        (
            select
                given.*,
                sets.universe as set_universe,
                built_in.profile_id is null as is_new,
                built_in.rule_set is not null and built_in.rule_set is distinct from given.rule_set
                or built_in.market_set is not null and given.market_set is null
                or built_in.adds_to is distinct from given.adds_to as loses_links,
                count(*) over (partition by given.root_index_id) as root_count
            from given_rules_profile_definitions as given
            left join built_in_rules_profile_definitions as built_in on given.profile_id = built_in.profile_id
            left join ({{ with_lineage('all_rules_rule_sets') }}) as sets on given.rule_set = sets.rule_set
        )
    {%- endset -%}
    {% for name, column, fault, message in [
        ('unknown_id', 'rule_set', 'rule_set is not null and set_universe is distinct from universe',
            'No rule set for {universe} bonds has this id. Add it to rules/rule_sets.csv, or correct it.'),
        ('unknown_id', 'market_set',
            'market_set is not null and not exists (select 1 from all_rules_market_sets as sets'
            ~ ' where sets.profile_id = market_set and sets.effective_date <= base_date)',
            'market_sets has no thresholds of this id from the base date. Add them, or correct it.'),
        ('unknown_id', 'adds_to',
            "adds_to is not null and (universe != 'government' or adds_to not in"
            ~ " (select profile_id from all_rules_profile_definitions where universe = 'corporate' and rule_set is not null))",
            'Only government bonds can be added, and only to a corporate profile with a rule set of its own.'),
        ('contradictory_rule', 'adds_to',
            'adds_to in (select adds_to from all_rules_profile_definitions group by all having count(*) > 1)',
            'Another row already adds to this profile. Give this one a corporate profile of its own.'),
        ('contradictory_rule', 'universe', "universe = 'corporate' and coalesce(country, market_set) is not null",
            'A country or a market set limits only government bonds. Use a filter of custom_indices.'),
        ('contradictory_rule', 'country', 'country is not null and market_set is not null',
            'Give a country or a market set, and not both.'),
        ('contradictory_rule', 'reinvests_cash', "is_new and reinvests_cash and (universe = 'corporate' or adds_to is not null)",
            'Only a government index can reinvest its cash. Write false.'),
        ('contradictory_rule', 'accessibility_level', 'is_new and accessibility_level is not null',
            'This is only for the WGBI. Name a market_set.'),
        ('contradictory_rule', 'profile_id', 'not is_new and loses_links',
            'This replaces a built-in row, so it must repeat its rule_set, market_set and adds_to.'),
        ('missing_value', 'base_currency', 'is_new and base_currency is null', 'A new index needs its currency. Fill it in.'),
        ('duplicate_id', 'root_index_id',
            'is_new and (root_count > 1 or root_index_id in (select index_id from all_rules_index_definitions))',
            'Another index has this id. Choose a new one.'),
    ] -%}
        {{ flag_rows(name, 'rules_profile_definitions', column, fault, message, rows=profiles) }}
    {% endfor -%}
{%- endmacro %}
