-- Each index's additions, removals and resizes. A bond that stays in its profile and yet enters or leaves an
-- index has crossed one of that index's filters, or been given no weight by its style or tilt.
{{ config(materialized='view') }}

with moves as (
    select * from {{ stored('int_index_moves') }}
    where change is not null
),

causes as (
    select * from {{ stored('int_change_causes') }}
),

definitions as (
    select * from {{ stored('int_index_definitions') }}
),

indices as (
    select * from {{ stored('int_bond_indices') }}
),

cells as (
    select * from {{ stored('int_cells') }}
),

exclusions as (
    select
        heirs.index_id,
        listed.as_of_date,
        listed.bond_id,
        min(listed.reason) as exclusion_reason
    from {{ stored('int_exclusions') }} as listed
    inner join {{ stored('int_index_definitions') }} as heirs on list_contains(heirs.lineage, listed.index_id)
    group by heirs.index_id, listed.as_of_date, listed.bond_id
),

-- `outside` is the cell that the bond had while the index did not hold it.
explained as (
    select
        moves.*,
        exclusions.exclusion_reason,
        causes.* exclude (causes.profile_id, causes.as_of_date, causes.bond_id),
        case
            when moves.as_of_date <= coalesce(indices.start_date, moves.as_of_date) then 'first profile'
            when causes.profile_cause is not null then causes.profile_cause
            when list_has_any(definitions.lineage, outside.excluded_from)
                then case moves.change when 'removed' then 'excluded' else 'exclusion ended' end
            when not list_contains(definitions.modules, outside.module)
                then coalesce(causes.life_cause, 'rule change')
            {%- for column in ['country', 'glic', 'cobs'] %}
                when definitions.{{ column }} is not null
                    and not coalesce(list_contains(definitions.{{ column }}, outside.{{ column }}), false)
                    and outside.cell_id is not null then 'reclassified'
            {%- endfor %}
            when definitions.size_index is not null
                and not coalesce(list_contains(definitions.size_index, outside.size_index), false)
                and outside.cell_id is not null then causes.issuer_cause
            when definitions.icb_industry is not null
                and not coalesce(list_contains(definitions.icb_industry, outside.icb_industry), false)
                and outside.cell_id is not null then causes.issuer_cause
            when outside.quality_band < definitions.min_quality_score
                or outside.quality_band >= definitions.max_quality_score
                or (
                    outside.quality_band is null and outside.cell_id is not null
                    and coalesce(definitions.min_quality_score, definitions.max_quality_score) is not null
                ) then causes.rating_cause
            when definitions.was_investment_grade != outside.was_investment_grade
                then coalesce(causes.rating_cause, 'upgraded')
            when outside.life_band < definitions.min_life_months
                or outside.life_band >= definitions.max_life_months
                then coalesce(causes.life_cause, 'moved maturity band')
            when outside.amount_band < definitions.min_amount or outside.amount_band >= definitions.max_amount
                then causes.par_cause
            when moves.change = 'resized' and causes.size_cause is not null then causes.size_cause
            when definitions.style is not null and causes.has_new_style
                and causes.issuer_cause = 'reclassified' then 'style change'
            when definitions.style is not null and causes.has_new_style then causes.issuer_cause
            else 'reweighted'
        end as reason
    from moves
    inner join definitions on moves.index_id = definitions.index_id
    inner join indices on moves.index_id = indices.index_id
    semi join {{ stored('int_month_closes') }} as closes
        on definitions.family = closes.universe and moves.as_of_date = closes.as_of_date
    left join causes
        on definitions.profile_id = causes.profile_id
            and moves.as_of_date = causes.as_of_date
            and moves.bond_id = causes.bond_id
    left join exclusions
        on moves.index_id = exclusions.index_id
            and moves.as_of_date = exclusions.as_of_date
            and moves.bond_id = exclusions.bond_id
    left join cells as outside
        on outside.cell_id
            = case moves.change
                when 'added' then causes.old_cell_id when 'removed' then causes.new_cell_id
            end
)

select
    index_id,
    as_of_date,
    bond_id,
    change,
    reason,
    case
        when reason in ('override', 'override ended') then override_reason
        when reason = 'excluded' then exclusion_reason
        when reason = 'exchanged' then exchange_detail
        when reason = 'reclassified' and class_detail is not null then class_detail
        when reason = rating_cause then rating_detail
        when reason = issuer_cause and old_parent != new_parent then old_parent || ' to ' || new_parent
    end as detail,
    currency,
    par_before,
    par_after
from explained
