-- Each bond index with all that it inherits. Filters narrow the parent's; any other setting replaces the parent's.
-- Lower bounds are included and upper bounds are not.
{%- set lists = ['size_index', 'icb_industry', 'country', 'currency', 'glic', 'cobs'] %}
{%- set lower_bounds = ['min_life_months', 'min_quality_score', 'min_amount', 'min_maturity_day'] %}
{%- set upper_bounds = ['max_life_months', 'max_quality_score', 'max_amount', 'max_maturity_day'] %}
{%- set settings = [
    'style', 'modules', 'min_accessibility_level', 'weighting', 'base_currency', 'is_hedged', 'base_date',
    'base_level', 'was_investment_grade'
] %}
{%- set caps = ['issuer_cap_pct', 'country_cap_pct', 'cap_exempts_top_rated'] %}

with recursive index_rows as (
    select * from {{ ref('int_index_rows') }}
    -- A clashing id is reported by int_definition_issues.
    qualify row_number() over (partition by index_id order by is_custom) = 1
),

profiles as (
    select * from {{ ref('int_profiles') }}
),

-- A letter stands for all its notches.
qualities as (
    select
        unnest([index_quality, letter]) as quality,
        score
    from {{ ref('rating_scale') }}
),

own as (
    select
        index_rows.index_id,
        index_rows.parent_id,
        {% for column in lists + ['modules'] -%}
            list_transform(string_split(index_rows.{{ column }}, '|'), lambda code: trim(code)) as {{ column }},
        {% endfor -%}
        round(index_rows.min_life_years * 12)::integer as min_life_months,
        round(index_rows.max_life_years * 12)::integer as max_life_months,
        (
            select min(qualities.score) from qualities
            where qualities.quality = index_rows.best_quality
        ) as min_quality_score,
        (
            select max(qualities.score) + 1 from qualities
            where qualities.quality = index_rows.worst_quality
        ) as max_quality_score,
        index_rows.min_amount,
        index_rows.max_amount,
        index_rows.maturity_from - {{ dawn() }} as min_maturity_day,
        index_rows.maturity_to - {{ dawn() }} as max_maturity_day,
        {% for column in settings if column != 'modules' -%}
            index_rows.{{ column }},
        {% endfor -%}
        if(index_rows.weighting is null, null, index_rows.index_id) as tilt_index_id,
        index_rows.modules is not null or index_rows.min_accessibility_level is not null as may_widen,
        if(coalesce(index_rows.issuer_cap_pct, index_rows.country_cap_pct) is null, null, index_rows.index_id)
            as cap_index_id,
        index_rows.issuer_cap_pct,
        index_rows.country_cap_pct,
        index_rows.cap_exempts_top_rated
    from index_rows
),

inherited as (
    select
        index_id,
        parent_id,
        {% for column in lists + lower_bounds + upper_bounds + settings + ['tilt_index_id', 'cap_index_id'] + caps -%}
            {{ column }},
        {% endfor -%}
        [index_id] as lineage,
        index_id as root_index_id
    from own
    where parent_id is null

    union all

    select
        own.index_id,
        own.parent_id,
        {% for column in lists -%}
            case
                when own.{{ column }} is null or parent.{{ column }} is null
                    then coalesce(own.{{ column }}, parent.{{ column }})
                else list_intersect(own.{{ column }}, parent.{{ column }})
            end as {{ column }},
        {% endfor -%}
        {% for column in lower_bounds -%}
            greatest(own.{{ column }}, parent.{{ column }}) as {{ column }},
        {% endfor -%}
        {% for column in upper_bounds -%}
            least(own.{{ column }}, parent.{{ column }}) as {{ column }},
        {% endfor -%}
        {% for column in settings -%}
            coalesce(own.{{ column }}, parent.{{ column }}) as {{ column }},
        {% endfor -%}
        -- A child that may hold bonds outside its parent is tilted and capped afresh.
        if(
            own.may_widen and parent.tilt_index_id is not null,
            own.index_id,
            coalesce(own.tilt_index_id, parent.tilt_index_id)
        ) as tilt_index_id,
        -- A new weighting or exemption under an inherited cap is capped afresh too.
        if(
            parent.cap_index_id is null,
            own.cap_index_id,
            if(
                own.may_widen or own.cap_exempts_top_rated is not null,
                own.index_id,
                coalesce(own.cap_index_id, own.tilt_index_id, parent.cap_index_id)
            )
        ) as cap_index_id,
        {% for column in caps -%}
            coalesce(own.{{ column }}, parent.{{ column }}) as {{ column }},
        {% endfor -%}
        list_append(parent.lineage, own.index_id) as lineage,
        parent.root_index_id
    from inherited as parent
    inner join own on parent.index_id = own.parent_id
)

select
    inherited.* replace (
        coalesce(inherited.modules, ['core']) as modules,
        coalesce(inherited.is_hedged, false) as is_hedged,
        coalesce(inherited.base_level, 100) as base_level,
        coalesce(inherited.cap_exempts_top_rated, false) as cap_exempts_top_rated
    ),
    coalesce(index_rows.name, index_rows.index_id) as name,
    index_rows.ticker,
    index_rows.is_custom,
    index_rows.is_optional,
    profiles.profile_id,
    profiles.family,
    profiles.rule_set,
    profiles.market_set,
    profiles.base_date as family_base_date,
    profiles.has_rulebook,
    profiles.reinvests_cash,
    -- An index in local currencies still needs one currency to weight them.
    if(inherited.base_currency = 'LOCAL', 'USD', inherited.base_currency) as value_currency
from inherited
inner join index_rows on inherited.index_id = index_rows.index_id
inner join profiles
    on inherited.root_index_id = profiles.root_index_id
        and inherited.min_accessibility_level is not distinct from profiles.accessibility_level
-- An optional index goes with its parent if a row of the user's has moved that into another family.
where profiles.is_optional or not index_rows.is_optional or index_rows.source_file is not null
