{#
    Filters that no bond can pass, with those that the index inherits. Earlier releases took lists with nothing in
    common as an empty index, so that is a warning in a row that they could read.
#}
{% macro check_filters() -%}
    {% set lists = ['size_index', 'icb_industry', 'country', 'currency', 'glic', 'cobs'] -%}
    {% set faults = [
        ('worst_quality', 'best_score > worst_score',
            'No rating lies between the best and worst quality, with those of the parent.'),
        ('max_life_years', 'round(12 * life_from) >= round(12 * life_to)',
            'This must be above the minimum life, with that of the parent.'),
        ('max_amount', 'amount_from >= amount_to', 'This must be above the minimum amount, with that of the parent.'),
        ('maturity_to', 'matures_from >= matures_to', 'This must be after maturity_from, with that of the parent.'),
        ('maturity_to', 'starts_on >= matures_to', 'This must be after the base date.'),
    ] -%}
    union all (
        with recursive index_rows as (
            select *, true as is_custom from given_custom_indices
            union all by name
            select *, false as is_custom from all_rules_index_definitions
        ),

        -- A parent that is made for a code, such as WGBI_JP. A country's code has two letters, and a currency's three.
        split_rows as (
            select distinct
                index_rows.parent_id as index_id,
                splits.parent_id,
                false as is_custom,
                {% for column in ['glic', 'cobs', 'country', 'currency'] -%}
                    if(attribute = '{{ column }}', index_rows.parent_id[length(id_prefix) + 1:], null) as {{ column }},
                {% endfor %}
            from index_rows
            inner join all_rules_index_splits as splits on starts_with(index_rows.parent_id, id_prefix)
            where index_rows.parent_id not in (select index_id from index_rows where index_id is not null)
                and case attribute when 'country' then 2 when 'currency' then 3 end
                != length(index_rows.parent_id) - length(id_prefix) is not true
        ),

        -- The user's own index wins over a built-in one of its id, but is no built-in one's parent.
        parents as (
            select *, is_custom or not bool_or(is_custom) over (partition by index_id) as wins
            from (select * from index_rows union all by name select * from split_rows)
        ),

        lineages as (
            select index_id as heir_id, is_custom as heir_is_custom, index_id, is_custom, parent_id from index_rows
            where source_file is not null
            union
            select heir_id, heir_is_custom, parents.index_id, parents.is_custom, parents.parent_id from lineages
            inner join parents
                on lineages.parent_id = parents.index_id and if(lineages.is_custom, parents.wins, not parents.is_custom)
        ),

        qualities as (
            select quality, min(score) as first_score, max(score) as last_score
            from (select unnest([index_quality, letter]) as quality, score from all_rules_rating_scale)
            group by quality
        ),

        inherited as (
            select
                heir_id as index_id,
                heir_is_custom as is_custom,
                max(best.first_score) as best_score,
                min(worst.last_score) as worst_score,
                max(min_life_years) as life_from,
                min(max_life_years) as life_to,
                max(min_amount) as amount_from,
                min(max_amount) as amount_to,
                max(maturity_from) as matures_from,
                min(maturity_to) as matures_to,
                max(base_date) as starts_on,
                {% for column in lists -%}
                    list(string_split({{ column }}, '|')) filter (where {{ column }} is not null) as {{ column }}_lists,
                {% endfor -%}
                bool_or(
                    is_optional or coalesce(maturity_from, maturity_to) is not null or was_investment_grade is not null
                ) as is_new
            from lineages
            inner join parents using (index_id, is_custom)
            left join qualities as best on best_quality = best.quality
            left join qualities as worst on worst_quality = worst.quality
            group by heir_id, heir_is_custom
        ),

        faults as (
            select
                *,
                unnest([
                    {% for column, fault, message in faults -%}
                        if({{ fault }}, ('error', '{{ column }}', {{ column }}::varchar, '{{ message }}'), null),
                    {% endfor -%}
                    {% for column in lists -%}
                        if(
                            {{ column }} is not null
                            and not list_bool_or(list_transform({{ column }}_lists[1], lambda wanted: list_bool_and(
                                list_transform({{ column }}_lists, lambda listed: list_contains(listed, wanted))
                            ))),
                            (
                                if(is_new, 'error', 'warning'), '{{ column }}', {{ column }},
                                'Its parent holds none of these, so no bond can match. Name a wider parent.'
                            ),
                            null
                        ),
                    {% endfor %}
                ]) as fault
            from index_rows
            inner join inherited using (index_id, is_custom)
        )

        select
            fault[1], 'custom_index', if(is_custom, 'custom_indices', 'rules_index_definitions'), source_file, source_row,
            fault[2], fault[3], index_id || ': ' || fault[4]
        from faults
        where fault is not null
    )
{%- endmacro %}


{# Beside a bond or an issuer, which is all that earlier releases read, a sector or a country only describes it. #}
{% macro check_exclusions() -%}
    {% set groups = excluded_groups().split(', ') -%}
    {% set rows = '(select * from given_exclusions where bond_id is null and issuer_id is null)' -%}
    {{ flag_rows(
        'exclusion', 'exclusions', none,
        "bond_id is not null and issuer_id is not null", 'Give a bond_id or an issuer_id, and not both.'
    ) }}
    {{ flag_rows(
        'exclusion', 'exclusions', none,
        'list_count([' ~ excluded_groups() ~ ']) != 1 and ' ~ were_read(['exclusions']),
        'Give a bond_id or an issuer_id, or just one of ' ~ excluded_groups() ~ '.', rows=rows
    ) }}
    {{ flag_rows(
        'unknown_code', 'exclusions', 'icb_industry', 'icb_industry is not null',
        'This is not a whole ICB industry. Use a name such as Energy, or a code such as 60. For a narrower sector, use '
        ~ 'glic or cobs.', rows=rows ~ ' anti join all_rules_icb_industries using (icb_industry)'
    ) }}
    {% for column in groups[1:] -%}
        {{ flag_rows(
            'exclusion', 'exclusions', column, column ~ ' is not null and ' ~ were_read(['bonds', 'reclassifications']),
            'No bond has this code, so the row excludes nothing. Check its spelling, and give each code its own row.',
            severity='warning',
            rows=rows ~ ' anti join (select ' ~ column ~ ' from given_bonds union select ' ~ column
                ~ ' from given_reclassifications) using (' ~ column ~ ')'
        ) }}
    {% endfor -%}
{%- endmacro %}


{% macro excluded_groups() -%} icb_industry, glic, cobs, country {%- endmacro %}
