{# The published figures of an index's day, side by side, so that two calculations of it can be compared. #}

{% macro averages() -%}
    {{ return([
        'yield_pct', 'yield_to_worst_pct', 'macaulay_duration', 'modified_duration', 'convexity',
        'average_life_years', 'coupon_pct', 'average_quality_score', 'duration_to_worst', 'real_yield_pct',
        'discount_margin_bp'
    ]) }}
{%- endmacro %}


{# These stand whole or not at all. `constituents` is the checksum of int_constituent_sets. #}
{% macro totals() -%}
    {{ return(['bond_count', 'par', 'market_value', 'constituents']) }}
{%- endmacro %}


{% macro bond_figures(days, analytics, sets) -%}
    select
        index_id,
        level_date,
        {% for part in return_parts() -%}
            days.mtd_{{ part }}_return_pct as {{ part }},
        {% endfor -%}
        {% for column in averages() + totals()[:-1] -%}
            analytics.{{ column }}::double as {{ column }},
        {% endfor -%}
        sets.checksum as constituents
    from {{ days }} as days
    left join {{ analytics }} as analytics using (index_id, level_date)
    left join {{ sets }} as sets using (index_id, level_date)
{%- endmacro %}


{# Releases from before linkers were valued lack that part. #}
{% macro published_bond_days() -%}
    (
        select * replace (coalesce(mtd_inflation_return_pct, 0) as mtd_inflation_return_pct)
        from {{ published('levels') }}
        where mtd_price_return_pct is not null
    )
{%- endmacro %}


{% macro published_bond_figures() -%}
    {{ bond_figures(published_bond_days(), published('analytics'), published('constituent_sets')) }}
{%- endmacro %}


{# Whether two values of a figure differ by more than the order of a sum can explain. Empty counts as zero. #}
{% macro is_other(part, one, other) -%}
    abs(coalesce({{ one }}, 0) - coalesce({{ other }}, 0)) > {{ tolerance(part, other) }}
{%- endmacro %}


{% macro tolerance(part, value) -%}
    {%- if part in totals() -%} 1e-11 * abs(coalesce({{ value }}, 0))
    {%- elif part in averages() -%} 1e-9 * greatest(abs({{ value }}), 1)
    {%- else -%} 1e-9
    {%- endif %}
{%- endmacro %}


{% macro recalculated_effects() -%}
    (
        select * from {{ published('effects') }}
        semi join (select * from {{ published('actions') }} where is_recalculated) using (restatement_id)
    )
{%- endmacro %}


{# The figures of the days that have been published for their index. #}
{% macro on_published_days(figures) -%}
    (
        select figures.* from ({{ figures }}) as figures
        inner join {{ published('spans') }} as spans
            on figures.index_id = spans.index_id and figures.level_date <= spans.last_date
    )
{%- endmacro %}


{#
    Where the engine does not give the published figures, although it ran on the values that stand. That is a change of
    software, a correction of analytics, or one that a release of format 1 left standing. `before` has the figures
    without this build's recalculations, for the rows that `is_recalculated` picks.
#}
{% macro figure_differences(calculated, issued, before, is_recalculated, parts) -%}
    with days as (
        select
            index_id,
            level_date,
            calculated,
            issued
        from {{ on_published_days(calculated) }} as calculated
        full join ({{ issued }}) as issued using (index_id, level_date)
        where calculated.index_id is null or issued.index_id is null
            {%- for part in parts %}
                or ({{ is_other(part, 'calculated.' ~ part, 'issued.' ~ part) }}
                    {%- if part == 'duration_to_worst' %} and issued.{{ part }} is not null{% endif %})
            {%- endfor %}
    ),

    with_before as (
        select days.*, if({{ is_recalculated }}, before, days.calculated) as before
        from days
        left join {{ before }} as before using (index_id, level_date)
    ),

    cells as (
        select
            index_id,
            level_date,
            calculated.index_id is not null and issued.index_id is not null and before.index_id is not null as in_all,
            unnest([
                {
                    'part': 'presence', 'tolerance': 0.5
                    {%- for side in ['calculated', 'issued', 'before'] %},
                        '{{ side }}_value': ({{ side }}.index_id is not null)::double
                    {%- endfor %}
                },
                {% for part in parts -%}
                    {
                        'part': '{{ part }}',
                        'tolerance': {% if part == 'duration_to_worst' -%}
                            if(issued.{{ part }} is null, 'infinity', {{ tolerance(part, 'issued.' ~ part) }})
                        {%- else %}{{ tolerance(part, 'issued.' ~ part) }}{% endif %}
                        {%- for side in ['calculated', 'issued', 'before'] %},
                            '{{ side }}_value': coalesce({{ side }}.{{ part }}, 0)
                        {%- endfor %}
                    },
                {% endfor %}
            ], recursive := true)
        from with_before
    ),

    gaps as (
        select
            index_id,
            level_date,
            part,
            tolerance,
            before_value - issued_value as gap,
            bool_or(abs(calculated_value - before_value) > tolerance) over (partition by index_id, level_date)
                as is_moved
        from cells
        where in_all or part in ('presence', 'constituents')
        qualify abs(gap) > tolerance and abs(calculated_value - issued_value) > tolerance
    ),

    on_record as (
        select impacts.*, restatements.cause from {{ published('impacts') }} as impacts
        inner join {{ published('restatements') }} as restatements using (restatement_id)
    ),

    known as (
        select on_record.restatement_id, on_record.cause, gaps.*, on_record.impact from gaps
        inner join on_record using (index_id, level_date, part)
        where part not in ('{{ totals() | join("', '") }}')
        union all
        select owners.restatement_id, owners.cause, gaps.*, gaps.gap as impact from gaps
        inner join (
            select
                index_id, level_date,
                arg_min(restatement_id, (cause = 'analytics', restatement_id)) as restatement_id,
                arg_min(cause, (cause = 'analytics', restatement_id)) as cause
            from on_record
            group by index_id, level_date
        ) as owners using (index_id, level_date)
        where part in ('{{ totals() | join("', '") }}')
    ),

    remainders as (
        select gaps.*, gaps.gap - coalesce(explained.impact, 0) as remainder
        from gaps
        left join (
            select index_id, level_date, part, sum(impact) as impact from known group by all
        ) as explained using (index_id, level_date, part)
        where abs(remainder) > 2 * gaps.tolerance or explained.impact is null
    ),

    found as (
        select
            * exclude (remainder),
            remainder as impact,
            case
                when bool_or(part = 'presence') over (partition by index_id, level_date) then 'history'
                when bool_and(part in ('{{ averages() | join("', '") }}')) over (partition by index_id, level_date)
                    then 'analytics'
                else 'unexplained'
            end as cause
        from remainders
    ),

    as_found as (
        select * from known
        union all by name
        select *, {{ restatement_id('cause') }} as restatement_id from found
    ),

    impacts as (
        select
            as_found.* replace (
                coalesce(true_id, as_found.restatement_id) as restatement_id, coalesce(true_cause, cause) as cause
            )
        from as_found
        left join ({{ explained_by_unissued('as_found') }}) using (restatement_id, index_id, level_date)
    ),

    rulings as (
        select
            restatement_id,
            {{ decision_on('ids.restatement_id') }}.decision = 'recalculate' is true
            or restatement_id in (select restatement_id from {{ published('unissued') }}) as is_recalculated
        from (select distinct restatement_id from impacts) as ids
    )

    select
        restatement_id, cause, index_id, level_date, part, impact, is_recalculated,
        is_moved or bool_or(is_recalculated) over (partition by index_id, level_date) as is_moved
    from impacts
    inner join rulings using (restatement_id)
{%- endmacro %}


{# For each index and day on which a difference stands, how much of each part does. #}
{% macro standing_parts(differences, parts) -%}
    select
        index_id,
        level_date,
        bool_or(is_moved) as is_moved
        {%- for part in ['presence'] + parts %},
            coalesce(sum(impact) filter (where part = '{{ part }}'), 0) as {{ part }}
        {%- endfor %}
    from {{ differences }}
    where not is_recalculated
    group by index_id, level_date
{%- endmacro %}
