-- Recalculation Policy, Table one: where a published profile differs from the one that the input now gives. Our
-- reading: the rebalance itself was wrong if its fixing date or the membership of a market changed. The hook measures
-- each difference, and says whether the published value stands.
{{ config(post_hook={'sql': "{{ review_corrections('profiles') }}", 'transaction': false}) }}

with fields as (
    {{ differing_fields(ref('int_profile_members')) }}
),

actions as (
    select * from {{ published('actions') }}
),

-- These follow from a correction of the input that is recalculated, and go with it.
followed as (
    select * from {{ published('followed') }}
    where restatement_id in (
            select actions.restatement_id from actions
            where actions.is_recalculated
        )
),

own_fields as (
    select * from fields
    anti join followed using (profile_id, rebalance_date, bond_id, field)
),

changed_facts as (
    select subject, fact_date
    from {{ ref('int_release_facts') }} as corrected
    full join {{ published('facts') }} as issued using (kind, subject, fact_date)
    where kind in ('fixing_date', 'market') and corrected.value is distinct from issued.value
),

-- The changes of input that the engine has run on, and that can reach a profile.
changed_input as (
    select bond_id, min(coalesce(first_date, {{ dawn() }})) as first_date
    from {{ published('changes') }}
    left join actions using (restatement_id, cause)
    where actions.stands is not true
        and cause not in ('none', 'analytics', 'cash_rate', 'inflation', 'component_level')
        and (not is_series or change != 'changed' or cause = 'exchange_rate')
    group by bond_id
),

placed as (
    select
        *,
        exists(
            select 1 from changed_facts
            where changed_facts.fact_date = own_fields.rebalance_date
                and changed_facts.subject in (
                    own_fields.universe,
                    if(
                        own_fields.field in ('is_member', 'phase_in_factor'),
                        own_fields.profile_id || ' ' || own_fields.country, null
                    )
                )
        ) as is_of_rebalance
    from own_fields
),

caused as (
    select
        placed.* exclude (cause),
        case
            when
                not exists (
                    select 1 from changed_input
                    where changed_input.first_date <= placed.rebalance_date
                        and (placed.is_of_rebalance or coalesce(changed_input.bond_id = placed.bond_id, true))
                )
                then 'unexplained'
            when placed.is_of_rebalance then 'rebalance'
            else placed.cause
        end as cause
    from placed
),

-- A difference that has had its notice keeps its id for as long as the input stays the same.
on_record as (
    select
        profile_id, value_date, subject, field, corrected_value,
        arg_max(restatement_id, release_number) as restatement_id,
        arg_max(cause, release_number) as cause
    from {{ open_details() }}
    where profile_id is not null
    group by all
)

select
    caused.* exclude (is_of_rebalance, country) replace (coalesce(on_record.cause, caused.cause) as cause),
    coalesce(on_record.restatement_id, {{ restatement_id('caused.cause', 'caused.rebalance_date') }})
        as restatement_id,
    true as stands
from caused
left join on_record
    on caused.profile_id = on_record.profile_id
        and caused.rebalance_date = on_record.value_date
        and caused.bond_id = on_record.subject
        and caused.field = on_record.field
        and caused.corrected_value is not distinct from on_record.corrected_value
