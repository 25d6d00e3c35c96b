-- The record: each restatement that is new or still open as it now is, and the closed ones as they were
-- published. A row is issued again, with a notice, only when its action, status or decision changes.
with on_record as (
    select * from {{ published('restatements') }}
),

causes as (
    select * from {{ ref('restatement_causes') }}
),

impacts as (
    select *, index_id in (select headlines.index_id from {{ ref('headline_indices') }} as headlines) as is_headline
    from {{ ref('int_restatement_impacts') }}
),

details as (
    select * from {{ ref('int_new_details') }}
),

-- The same change in several profiles reads once. What the results show is told only where the input tells nothing.
sentences as (
    select restatement_id, sentence, min(value_date) as value_date, bool_and(is_result) as is_result
    from details
    group by restatement_id, sentence
    qualify not bool_and(is_result) or bool_and(bool_and(is_result)) over (partition by restatement_id)
),

described as (
    select
        restatement_id,
        min(value_date) as first_date,
        bool_and(is_result) as is_result,
        concat(
            array_to_string(list(sentence order by value_date, sentence)[1:3], ' '),
            if(count(*) > 3, format(' The details list {:,} more.', count(*) - 3), '')
        ) as sentences
    from sentences
    group by restatement_id
),

sizes as (
    select
        restatement_id,
        min(first_date) as first_date,
        count(*)::integer as index_count,
        {% for name, only in [('impact', 'is_headline'), ('largest_impact', 'true')] -%}
            {% for column, alias in [('impact_bp', name ~ '_bp'), ('index_id', name ~ '_index_id')] -%}
                arg_min(impacts.{{ column }}, (-round(abs(impacts.impact_bp), 6), impacts.index_id))
                filter (where {{ only }}) as {{ alias }},
            {% endfor -%}
        {% endfor -%}
        max(duration_impact) filter (where is_headline) as duration_impact
    from impacts
    group by restatement_id
),

actions as (
    select * from {{ published('actions') }}
    where is_restatement
),

-- What is found in the input, what is found in the results, and what was open and is found no more.
found as (
    select restatement_id, cause, true as is_found from actions
    union all
    select restatement_id, cause, true as is_found from impacts
    union all
    select restatement_id, 'new_index' as cause, true as is_found from details
    where restatement_id = {{ restatement_id("'new_index'") }}
    union all
    select restatement_id, cause, false as is_found from on_record
    where status in ('stands', 'pending')
),

ruled as (
    select
        *,
        {{ decision_on('ids.restatement_id') }} as ruling
    from (
        select restatement_id, any_value(cause) as cause, bool_or(is_found) as is_found from found
        group by restatement_id
    ) as ids
),

judged as (
    select
        ruled.restatement_id,
        ruled.cause,
        causes.category,
        coalesce(on_record.restatement_date, actions.restatement_date, sizes.first_date, described.first_date)
            as restatement_date,
        coalesce(on_record.description, concat(
            case
                when described.is_result or ruled.cause in ('rebalance', 'unexplained', 'new_index')
                    then causes.summary || '. '
            end,
            described.sentences
        )) as description,
        {% for column, otherwise in [
            ('impact_bp', '0'), ('impact_index_id', 'null'), ('largest_impact_bp', '0'),
            ('largest_impact_index_id', 'null'), ('index_count', '0')
        ] -%}
            coalesce(sizes.{{ column }}, on_record.{{ column }}, {{ otherwise }}) as {{ column }},
        {% endfor -%}
        actions.is_material_day is true or coalesce(
            round(abs(sizes.impact_bp), 6) >= {{ parameter('materiality_bp', 'sizes.first_date') }}
            or sizes.duration_impact >= {{ parameter('material_duration_years', 'sizes.first_date') }},
            on_record.is_material, false
        ) as is_material,
        coalesce(actions.guideline, on_record.guideline, causes.guideline) as guideline,
        case
            when not ruled.is_found then 'resolved'
            when ruled.cause = 'new_index' then 'no_effect'
            when actions.is_recalculated or ruled.ruling.decision = 'recalculate' then 'recalculated'
            when coalesce(actions.guideline, on_record.guideline, causes.guideline) = 'decide'
                and ruled.ruling.decision is null then 'pending'
            else 'stands'
        end as status,
        {% for column in ['decision', 'reason', 'decided_by'] -%}
            if(ruled.is_found and ruled.cause != 'new_index', ruled.ruling.{{ column }}, on_record.{{ column }})
                as {{ column }},
        {% endfor %}
    from ruled
    inner join causes on ruled.cause = causes.cause
    left join actions on ruled.restatement_id = actions.restatement_id
    left join on_record on ruled.restatement_id = on_record.restatement_id
    left join described on ruled.restatement_id = described.restatement_id
    left join sizes on ruled.restatement_id = sizes.restatement_id
),

acted as (
    select
        *,
        case
            when status = 'recalculated' then 'recalculate'
            when status = 'pending' then 'decide'
            when status != 'stands' then 'none'
            when guideline in ('recalculate', 'decide') then 'correct_with_notice'
            else guideline
        end as action,
        coalesce(guideline != 'decide' and (decision = 'recalculate') != (guideline = 'recalculate'), false)
            as is_overruled
    from judged
),

-- What an earlier release only called recalculated, and this build has the figures of. See unissued.sql.
reissued as (
    select distinct unissued.restatement_id
    from {{ published('unissued') }} as unissued
    semi join {{ ref('int_bond_differences') }} as figures
        on figures.is_recalculated and unissued.index_id = figures.index_id
            and figures.level_date between unissued.first_date and unissued.last_date
)

select
    acted.*,
    case
        when acted.status = 'resolved' then on_record.needs_notice
        when acted.decision is not null then true
        when acted.action = 'correct_forward' then acted.is_material
        else acted.action != 'none'
    end as needs_notice,
    if(
        {%- for column in ['action', 'status', 'decision', 'reason', 'decided_by'] %}
            {{ 'and' if not loop.first }} acted.{{ column }} is not distinct from on_record.{{ column }}
        {%- endfor %},
        on_record.release_number,
        null
    ) as release_number
from acted
left join on_record using (restatement_id)

union all by name

select
    on_record.* replace (
        if(reissued.restatement_id is null, on_record.description, format(
            '{} Release {} called this recalculated, but a fault of the software left its figures as they were.',
            on_record.description, on_record.release_number
        )) as description,
        if(reissued.restatement_id is null, on_record.release_number, null) as release_number
    )
from on_record
anti join acted on on_record.restatement_id = acted.restatement_id
left join reissued on on_record.restatement_id = reissued.restatement_id
