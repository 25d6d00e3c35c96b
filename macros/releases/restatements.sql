{# The id of a difference that this build is the first to find. `key` is SQL for its day, month or index. #}
{% macro restatement_id(cause, key='null') -%}
    concat_ws('-', 'R' || {{ next_release() }}, {{ cause }}, {{ key }})
{%- endmacro %}


{# Whether a decision's restatement_id is an id, or the start of it up to a hyphen. #}
{% macro decides(prefix, id) -%}
    starts_with({{ id }} || '-', {{ prefix }} || '-')
{%- endmacro %}


{# The decision on a restatement, as a struct: the input's closest row, or else the one on record. #}
{% macro decision_on(id) -%}
    (
        select arg_max(decisions, (decisions.is_input, length(decisions.restatement_id)))
        from {{ ref('int_decisions') }} as decisions
        where if(
            decisions.is_input, {{ decides('decisions.restatement_id', id) }},
                decisions.restatement_id = {{ id }}
        )
    )
{%- endmacro %}


{# The columns of a profile's row that stand once published, each with the cause that a change in it has. #}
{% macro profile_fields() -%}
    {{ return({
        'par': 'amount', 'phase_in_factor': 'rebalance', 'issuer_id': 'classification',
        'equity_parent_id': 'classification', 'country': 'classification', 'currency': 'classification',
        'module': 'classification', 'size_index': 'classification', 'icb_industry': 'classification',
        'glic': 'classification', 'cobs': 'classification', 'value_share': 'classification',
        'quality_score': 'classification', 'life_months': 'classification'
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


{# The averages of index_analytics in which a change counts as an error of analytics. #}
{% macro watched_analytics() -%}
    {{ return([
        'yield_pct', 'yield_to_worst_pct', 'macaulay_duration', 'modified_duration', 'convexity',
        'average_life_years', 'coupon_pct', 'average_quality_score'
    ]) }}
{%- endmacro %}


{# Two results closer than this, in percentage points, differ only in the order of a sum. #}
{% macro noise() -%} 1e-9 {%- endmacro %}


{#
    False in a month where a published return stands against the calculated one, so that identities cannot
    hold.
#}
{% macro is_as_calculated(day) -%}
    {%- if has_releases() -%}
        not exists (
            select 1 from {{ ref('int_impacts') }} as impacts
            where last_day(impacts.level_date) = last_day({{ day }})
                and impacts.part not in ('{{ watched_analytics() | join("', '") }}')
                and not impacts.is_recalculated
        )
    {%- else -%}
        true
    {%- endif %}
{%- endmacro %}
