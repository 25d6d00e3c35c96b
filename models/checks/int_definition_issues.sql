-- An index of the user's that cannot mean what it says is refused, with its cause.
with index_rows as (
    select * from {{ ref('int_index_rows') }}
),

custom as (
    select * from index_rows
    where source_file is not null
),

definitions as (
    select * from {{ ref('int_index_definitions') }}
),

known as (
    select
        (select list(distinct quality.index_quality) from {{ ref('rating_scale') }} as quality) as qualities,
        (
            select min(scale.score) from {{ ref('rating_scale') }} as scale
            where not scale.is_investment_grade
        ) as first_high_yield_score,
        (select list(sector.icb_industry) from {{ ref('icb_industries') }} as sector) as industries,
        (select list(distinct tilt.weighting order by tilt.weighting) from {{ ref('weighting_tilts') }} as tilt)
        || ['card'] as weightings,
        (select list(index_rows.index_id) from index_rows) as ids,
        (select list(index_rows.index_id) filter (where not index_rows.is_custom) from index_rows) as built_in_ids
),

checked as (
    select
        custom.source_file,
        custom.source_row,
        custom.index_id,
        custom.is_custom,
        unnest([
            {% for column, condition, message in [
                ('index_id', "custom.is_custom and list_contains(known.built_in_ids, custom.index_id)",
                    "'A built-in index has this id. Choose another.'"),
                ('parent_id', "not list_contains(known.ids, custom.parent_id)",
                    "'No bond index has this id. Name one from the table indices, or another custom index.'"),
                ('parent_id', "list_contains(known.ids, custom.parent_id) and parent.index_id is null",
                    "'The parents of this index run in a circle, or one of them is refused.'"),
                ('min_accessibility_level', "parent.index_id is not null and resolved.index_id is null",
                    "'This must be 0, 1 or 2, and only under the WGBI.'"),
                ('size_index', "not list_has_all(['R1000', 'R2000'], resolved.size_index)", "'Use R1000 or R2000.'"),
                ('icb_industry', "not list_has_all(known.industries, string_split(custom.icb_industry, '|'))",
                    "'Use ICB industries: ' || array_to_string(known.industries, ', ') || '.'"),
                ('best_quality', "not list_contains(known.qualities, custom.best_quality)",
                    "'Use a rating such as A+ or BBB.'"),
                ('worst_quality', "not list_contains(known.qualities, custom.worst_quality)",
                    "'Use a rating such as BBB- or B.'"),
                ('style', "custom.style not in ('value', 'growth') or custom.style != parent.style",
                    "'Use value or growth, and not the opposite of the parent.'"),
                ('parent_id', "resolved.family = 'government' and coalesce(custom.style, custom.size_index,
                    custom.icb_industry, custom.glic, custom.cobs) is not null",
                    "'Government bonds have no size index, industry, style, GLIC or COBS code to filter on.'"),
                ('modules', "not list_has_all(['core', 'roll_down', 'bill'], resolved.modules)
                    or (list_contains(resolved.modules, 'bill') and resolved.family = 'corporate')",
                    "'Use core, roll_down or bill. Bills are only for government indices.'"),
                ('weighting', "not list_contains(known.weightings, custom.weighting)",
                    "'Use one of ' || array_to_string(known.weightings, ', ') || '.'"),
                ('was_investment_grade', "custom.was_investment_grade is not null and resolved.family = 'government'",
                    "'This filter reads the ratings of corporate bonds, and the parent holds none.'"),
                ('was_investment_grade', "custom.was_investment_grade != parent.was_investment_grade",
                    "'This is the opposite of the parent, so no bond can match.'"),
                ('was_investment_grade', "not resolved.was_investment_grade and resolved.family = 'corporate'
                    and resolved.max_quality_score <= known.first_high_yield_score",
                    "'Every bond of this quality has been investment grade, so none can match.'"),
                ('currency', "custom.currency is not null and resolved.family = 'corporate'
                    and not resolved.has_rulebook and not list_has_any(resolved.currency, rule_sets.any_currency)",
                    "'The family holds only ' || array_to_string(rule_sets.any_currency, ', ') || ', so no bond can match.'"),
                ('weighting', "custom.weighting is not null and resolved.family != 'government'",
                    "'Only a government index can be tilted by country scores.'"),
                ('issuer_cap_pct', "custom.issuer_cap_pct <= 0 or custom.issuer_cap_pct > 100",
                    "'A cap is a percentage above 0 and at most 100.'"),
                ('country_cap_pct', "custom.country_cap_pct <= 0 or custom.country_cap_pct > 100",
                    "'A cap is a percentage above 0 and at most 100.'"),
                ('base_currency', "not regexp_full_match(custom.base_currency, '[A-Z]{3}|LOCAL')",
                    "'Use a three-letter currency code, or LOCAL.'"),
                ('base_date', "custom.base_date < parent.base_date",
                    "'This is before the base date of the parent, ' || parent.base_date || '.'"),
                ('is_hedged', "resolved.is_hedged and resolved.base_currency = 'LOCAL'",
                    "'An index in local currencies has nothing to hedge. Give a base_currency.'"),
            ] -%}
                if(
                    {{ condition }},
                    { 'name': '{{ column }}', 'value': custom.{{ column }}::varchar, 'message': {{ message }} },
                    null
                ),
            {% endfor %}
        ]) as fault
    from custom
    cross join known
    left join definitions as resolved on custom.index_id = resolved.index_id
    left join definitions as parent on custom.parent_id = parent.index_id
    left join {{ ref('int_rule_sets') }} as rule_sets on resolved.rule_set = rule_sets.rule_set
),

issues as (
    select
        'error' as severity,
        'custom_index' as check_name,
        if(is_custom, 'custom_indices', 'rules_index_definitions') as "table",
        source_file as file,
        source_row as "row",
        fault['name'] as "column",
        fault['value'] as value,
        index_id || ': ' || fault['message'] as message
    from checked
    where fault is not null
    {%- for seed, column in [('index_splits', 'parent_id'), ('headline_indices', 'index_id')] %}
        union all
        select
            'error' as severity,
            'unknown_id' as check_name,
            'rules_{{ seed }}' as "table",
            source_file as file,
            source_row as "row",
            '{{ column }}' as "column",
            {{ column }} as value,
            'No bond index has this id. Name one from the table indices.' as message
        from {{ ref(seed) }}
        where {{ column }} not in (select index_rows.index_id from index_rows)
    {%- endfor %}
    union all by name
    select
        'warning' as severity,
        'id_of_built_in_index' as check_name,
        defined_id as value,
        format('Your {} has the id of a built-in index, and wins. The built-in one is {}.', defined_id, index_id)
            as message
    from index_rows
    where defined_id != index_id
)

{{ as_issues('issues') }}
