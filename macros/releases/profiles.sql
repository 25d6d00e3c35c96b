{# The columns of a profile's row that stand once published, each with the cause that a change in it has. #}
{% macro profile_fields() -%}
    {{ return({
        'par': 'amount', 'phase_in_factor': 'rebalance', 'issuer_id': 'classification',
        'equity_parent_id': 'classification', 'country': 'classification', 'currency': 'classification',
        'module': 'classification', 'size_index': 'classification', 'icb_industry': 'classification',
        'glic': 'classification', 'cobs': 'classification', 'value_share': 'classification',
        'quality_score': 'classification', 'life_months': 'classification', 'was_investment_grade': 'classification'
    }) }}
{%- endmacro %}


{# Such a column as text, rounded so that the last bits of a computed number don't count as a change. #}
{% macro profile_text(relation, field) -%}
    {%- if field == 'par' -%}
        round({{ relation }}.par)::hugeint::varchar
    {%- elif field in ('value_share', 'phase_in_factor') -%}
        round({{ relation }}.{{ field }}::double, 9)::varchar
    {%- elif field == 'quality_score' -%}
        {{ relation }}.quality_score || (
            select ' (' || min(scale.index_quality) || ')' from {{ ref('rating_scale') }} as scale
            where scale.score = {{ relation }}.quality_score
        )
    {%- else -%}
        {{ relation }}.{{ field }}::varchar
    {%- endif %}
{%- endmacro %}


{#
    Each field in which these members differ from a published profile. Being in it at all is the field is_member.
    Corporate roll-down bonds come and go with the indices that ask for them, which is no correction.
#}
{% macro differing_fields(members) -%}
    with published_profiles as (
        select
            profile_id,
            universe,
            universe = 'government' or bool_or(module = 'roll_down') as has_roll_down,
            min(min(rebalance_date)) over (partition by universe) as first_date,
            max(max(rebalance_date)) over (partition by universe) as last_date
        from {{ published('profiles') }}
        group by profile_id, universe
    ),

    published as (
        select * from {{ published('profiles') }}
        semi join (select * from {{ ref('int_profile_rules') }} where not is_preview) using (universe, rebalance_date)
        semi join {{ ref('int_index_definitions') }} using (profile_id)
        where module is distinct from 'roll_down' or (profile_id, universe) in (
            select (profiles.profile_id, profiles.universe) from {{ ref('int_profiles') }} as profiles
            semi join (select * from {{ ref('int_profile_rules') }} where has_short_modules) using (rule_set)
        )
    ),

    corrected as (
        select members.* from {{ members }} as members
        inner join published_profiles using (profile_id, universe)
        where not members.is_preview
            and (members.module != 'roll_down' or published_profiles.has_roll_down)
            and members.rebalance_date between published_profiles.first_date and published_profiles.last_date
    ),

    compared as (
        select
            profile_id,
            rebalance_date,
            bond_id,
            {% for column in ['universe', 'country'] -%}
                coalesce(corrected.{{ column }}, published.{{ column }}) as {{ column }},
            {% endfor -%}
            unnest(if(
                published.bond_id is null or corrected.bond_id is null,
                [{
                    'field': 'is_member', 'cause': 'inclusion',
                    'published_value': (published.bond_id is not null)::varchar,
                    'corrected_value': (corrected.bond_id is not null)::varchar
                }],
                [
                    {% for field, cause in profile_fields().items() -%}
                        {
                            'field': '{{ field }}', 'cause': '{{ cause }}',
                            'published_value': {{ profile_text('published', field) }},
                            'corrected_value': {{ profile_text('corrected', field) }}
                        },
                    {% endfor %}
                ]
            ), recursive := true)
        from corrected
        full join published using (profile_id, rebalance_date, bond_id)
        where published.bond_id is null or corrected.bond_id is null
            {%- for field in profile_fields() %}
                or published.{{ field }} is distinct from corrected.{{ field }}
            {%- endfor %}
    )

    select * from compared
    where published_value is distinct from corrected_value
        -- Releases before 0.3.0 lack this field.
        and not (field = 'was_investment_grade' and published_value is null)
{%- endmacro %}


{# Month-end profiles in which the fields that `differences` lists are taken from `others`. Prices stay the input's. #}
{% macro members_with(members, differences, others) -%}
    with listed as (
        select
            profile_id,
            rebalance_date,
            bond_id,
            list(field) as fields,
            bool_or(field = 'is_member') as is_in_or_out
        from {{ differences }}
        group by profile_id, rebalance_date, bond_id
    ),

    others as (
        select
            listed.*,
            other.universe,
            {% for field in profile_fields() -%}
                other.{{ field }},
            {% endfor -%}
            other.clean_price
        from listed
        left join {{ others }} as other using (profile_id, rebalance_date, bond_id)
    )

    select
        members.* replace (
            {% for field in profile_fields() -%}
                if(list_contains(others.fields, '{{ field }}'), others.{{ field }}, members.{{ field }})
                    as {{ field }}{{ ',' if not loop.last }}
            {% endfor %}
        )
    from {{ members }} as members
    left join others
        on members.profile_id = others.profile_id
            and members.as_of_date = others.rebalance_date
            and members.bond_id = others.bond_id
    where others.is_in_or_out is not true

    union all by name

    select
        others.* exclude (fields, is_in_or_out)
            replace (coalesce(prices.clean_price, others.clean_price) as clean_price),
        others.rebalance_date as as_of_date,
        false as is_preview,
        false as has_indicative_price
    from others
    left join {{ ref('int_profile_prices') }} as prices
        on others.rebalance_date = prices.as_of_date and others.bond_id = prices.bond_id
    where others.is_in_or_out and others.universe is not null
{%- endmacro %}
