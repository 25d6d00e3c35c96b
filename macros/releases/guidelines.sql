{#
    Recalculation Policy, Table one: what is done about each correction. A price or exchange rate is recalculated at
    month-end or if material. Our readings: all those of one day are weighed together, with any that stood before,
    against the month-to-date return of each headline index; one that is large for another built-in index waits for a
    decision, as does anything that adds or removes published days. The operator's decision comes first.
#}
{% macro apply_guidelines() -%}
    create or replace table {{ published('actions') }} as
    with corrections as (
        select corrections.*, causes.category, causes.guideline from {{ published('corrections') }} as corrections
        inner join {{ ref('restatement_causes') }} as causes using (cause)
    ),

    -- Beside other bond indices, an optional one asks for no decision unless it is a headline index.
    optional as (
        select index_id from {{ published('spans') }}
        where family != 'composite'
        qualify
            (regexp_replace(index_id, '_BUILT_IN$', '') in (
                select index_id from {{ ref('index_definitions') }} where is_optional
            ) and index_id not in (
                select index_id from {{ ref('headline_indices') }}
                union all
                select index_id from {{ published('given_custom_indices') }}
            ))
            and bool_or(index_id in ('R3000FI', 'UST', 'WGBI')) over ()
    ),

    effects as (
        select
            restatement_id,
            bool_or(moves_index) as moves_index,
            bool_or(presence != 0 and index_id not in (select index_id from optional)) as moves_days,
            bool_or(is_month_end) as is_month_end
        from {{ published('effects') }}
        group by restatement_id
    ),

    priced_days as (
        select corrections.restatement_date, effects.index_id, round(abs(sum(effects.return_bp)), 6) as size_bp
        from {{ published('effects') }} as effects
        inner join corrections using (restatement_id)
        where corrections.category = 'pricing_input'
        group by corrections.restatement_date, effects.index_id, effects.level_date
    ),

    weighed as (
        select
            restatement_date,
            max(size_bp) filter (where index_id in (select index_id from {{ ref('headline_indices') }}))
            >= {{ parameter('materiality_bp', 'restatement_date') }} as is_material,
            max(size_bp) filter (where index_id not in (
                select index_id from {{ published('given_custom_indices') }}
                union all
                select index_id from {{ published('given_custom_composites') }}
                union all
                select index_id from optional
            )) >= {{ parameter('review_bp', 'restatement_date') }} as needs_review
        from priced_days
        group by restatement_date
    ),

    guided as (
        select
            corrections.restatement_id,
            corrections.cause,
            corrections.restatement_date,
            corrections.is_new,
            corrections.category = 'pricing_input' and weighed.is_material is true as is_material_day,
            case
                when not corrections.is_measured then on_record.guideline
                when effects.moves_days and corrections.guideline != 'recalculate' then 'decide'
                when corrections.category != 'pricing_input' then corrections.guideline
                when weighed.is_material or effects.is_month_end then 'recalculate'
                when weighed.needs_review then 'decide'
                else corrections.guideline
            end as guideline,
            -- Later days must have the corrected value, so this is left to the check of the published analytics.
            corrections.step = 'input' and corrections.is_new and effects.moves_index is false
            and corrections.category not in ('pricing_input', 'statistical_calculation') as is_only_analytics,
            (effects.restatement_id is not null or not corrections.is_measured) and not is_only_analytics
                as is_restatement,
            {{ decision_on('corrections.restatement_id') }} as ruling
        from corrections
        left join effects on corrections.restatement_id = effects.restatement_id
        left join weighed on corrections.restatement_date = weighed.restatement_date
        left join {{ published('restatements') }} as on_record on corrections.restatement_id = on_record.restatement_id
    )

    select
        * exclude (ruling),
        is_restatement and coalesce(ruling.decision = 'recalculate', guideline = 'recalculate') as is_recalculated,
        is_restatement and not is_recalculated as stands
    from guided
{%- endmacro %}


{# The published shares that stand when the corrections that meet a condition are applied. #}
{% macro shares_that_stand(is_applied) -%}
    select * from {{ published('shares') }}
    where not ({{ is_applied }}) and bond_id not in (
        select bond_id from {{ published('changes') }}
        where "table" in ('redemptions', 'exchanges') and {{ is_applied }}
    )
{%- endmacro %}


{% macro settle_input() -%}
    create or replace table {{ published('shares_in_force') }} as
    select * from (
        {{ shares_that_stand(
            'restatement_id in (select restatement_id from ' ~ published('actions') ~ ' where not stands) is true'
        ) }}
    ) as shares
    where {{ decision_on('shares.restatement_id') }}.decision = 'recalculate' is not true;

    -- A share that follows a recalculated redemption is no correction of its own.
    delete from {{ published('shares') }} where bond_id in (
        select bond_id from {{ published('changes') }}
        semi join (select * from {{ published('actions') }} where not stands) using (restatement_id)
        where "table" in ('redemptions', 'exchanges')
    );
{%- endmacro %}


{% macro settle_profiles() -%}
    update {{ ref('int_profile_differences') }}
    set stands = restatement_id in (select restatement_id from {{ published('actions') }} where stands)
{%- endmacro %}
