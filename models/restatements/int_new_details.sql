-- The values behind each restatement that this build is the first to find, each with a sentence for the notice.
with actions as (
    select * from {{ published('actions') }}
),

impacts as (
    select * from {{ ref('int_restatement_impacts') }}
),

spans as (
    select * from {{ published('spans') }}
),

-- A correction of analytics is found in the results. These are the changes of input that can have made it.
changes as (
    select
        changes.* replace (
            if(actions.is_restatement, changes.restatement_id, {{ restatement_id("'analytics'") }}) as restatement_id
        )
    from {{ published('changes') }} as changes
    left join actions on changes.restatement_id = actions.restatement_id
    where actions.is_restatement or actions.is_only_analytics or (
        changes.cause = 'analytics'
        and changes.bond_id in (select held.bond_id from {{ published('profiles') }} as held)
    )
),

-- The rest of a row's key says which one is meant, as in "the physical score of DE" or "the 10-year curve rate".
keyed as (
    select
        *,
        case
            when "table" in ('redemptions', 'ratings') then bond_id
            when "table" in ('country_scores', 'sovereign_ratings', 'curves') then split_part(subject, ' ', 1)
        end as owner,
        if(starts_with(subject, owner || ' '), subject[length(owner) + 2:], null) as kind,
        replace(field, '_', ' ') as field_words
    from changes
),

-- A profile's values are calculated, so a difference in one cites the changed rows of the bond, its issuer or market.
bond_rows as (
    select
        owners.bond_id,
        string_agg(distinct given.input_rows, ', ' order by given.input_rows) as input_rows
    from (
        select bond_id, unnest([bond_id, issuer_id, if(security_type = 'corporate', null, country)]) as owner
        from {{ ref('stg_bonds') }}
    ) as owners
    inner join {{ published('changes') }} as given
        on owners.owner = coalesce(given.bond_id, split_part(given.subject, ' ', 1))
    where not given.is_series and given."table" != 'country_scores'
    group by owners.bond_id
),

changed_values as (
    select
        restatement_id, subject, bond_id, field, value_date, published_value, corrected_value, change, unit,
        input_rows,
        if(kind is null, subject, owner) as owner,
        case
            when "table" = 'redemptions' then if(change = 'changed', field_words || ' in the ', '') || kind
            when "table" = 'curves' then concat({{ in_plain_figures('kind') }}, '-year ', coalesce(words, field_words))
            when "table" like 'rules%' and change != 'changed' then 'rule in ' || replace("table", 'rules_', '')
            else concat(
                replace(replace(kind, 'moodys', 'Moody''s'), 'sp', if(kind = 'sp', 'S&P', 'sp')) || ' ',
                coalesce(words, if(change = 'changed', field_words, replace("table", '_', ' ')))
            )
        end as words,
        if(change = 'changed' or field = main_column, null, field_words || ' ') as label,
        if(
            "table" = 'inflation',
            strftime(value_date, ' for %B %Y'),
            if(is_series or cause = 'redemption', ' on ', ' from ') || value_date
        ) as dated
    from keyed
    union all by name
    select
        restatement_id, bond_id as subject, bond_id, profile_id, field, rebalance_date as value_date, published_value,
        corrected_value, 'changed' as change, {{ profile_words('field') }} as words,
        ' at the rebalance of ' || rebalance_date as dated, input_rows
    from {{ ref('int_profile_differences') }}
    left join bond_rows using (bond_id)
    union all by name
    select
        restatement_id, bond_id as subject, bond_id, 'redeemed_share' as field, event_date as value_date,
        round(share, 12)::varchar as published_value, round(calculated_share, 12)::varchar as corrected_value,
        'changed' as change, 'share redeemed' as words, ' on ' || event_date as dated, input_rows
    from ({{ share_differences() }})
    left join bond_rows using (bond_id)
),

worded as (
    select
        changed_values.*,
        if(
            coalesce(owner, subject) = bonds.bond_id and bonds.name != bonds.bond_id,
            concat(bonds.name, ' (', bonds.bond_id, ')'), coalesce(owner, subject)
        ) as who,
        concat('The ', words, ' of ', who, dated) as what,
        {{ in_plain_figures('published_value', "coalesce(unit, '')") }} as was,
        {{ in_plain_figures('corrected_value', "coalesce(unit, '')") }} as now,
        case
            when field = 'is_in_input' then who || ' is no longer in the input.'
            when field = 'days_lost' then concat('The table ', subject, ' no longer has ', value_date, '.')
            when field = 'days_added' then concat('The table ', subject, ' now goes back to ', value_date, '.')
            when field = 'is_member' then concat(
                who, if(was = 'true', ' was included', ' was left out'), dated,
                if(was = 'true', ', and should have been left out.', ', and should have been included.')
            )
            when change = 'removed' then what || ' was withdrawn.'
            when change = 'added' or (was is null and dated is not null and profile_id is null) then concat(
                what, if(dated is null, ' was added', ' arrived late'),
                concat(if(label is null, ', and is ', ', with the '), label) || nullif(now, 'true'), '.'
            )
            else concat(what, ' was corrected from ', coalesce(was, 'none'), ' to ', coalesce(now, 'none'), '.')
        end as sentence
    from changed_values
    left join {{ ref('stg_bonds') }} as bonds on changed_values.bond_id = bonds.bond_id
),

from_results as (
    select
        restatement_id,
        index_id as subject,
        case
            when first_lost_date is not null then 'days_lost'
            when first_added_date is not null then 'days_added'
            when cause = 'analytics' then 'analytics'
            else 'results'
        end as field,
        coalesce(first_lost_date, first_added_date, first_date) as value_date,
        concat(index_id, case field
            when 'days_lost' then ' would lose days'
            when 'days_added' then ' would gain days'
            else ' has other ' || field
        end, ' from ', value_date, '.') as sentence,
        true as is_result
    from impacts
    where is_in_results or first_lost_date is not null
),

new_indices as (
    select
        {{ restatement_id("'new_index'") }} as restatement_id,
        index_id as subject,
        'days_added' as field,
        min(level_date) as value_date,
        concat(index_id, ' starts on ', value_date, '.') as sentence
    from (
        select index_id, level_date from {{ ref('int_bond_index_levels') }}
        union all
        select index_id, level_date from {{ ref('int_standing_composite_levels') }}
    ) as levels
    anti join spans using (index_id)
    -- An index that starts after the last release adds nothing to history.
    where level_date <= (select max(issued.last_date) from spans as issued)
    group by index_id
)

select distinct
    restatement_id, subject, profile_id, field, value_date, published_value, corrected_value, sentence,
    is_result is true as is_result, input_rows
from (
    select * from worded
    semi join impacts using (restatement_id)
    union all by name
    select * from from_results
    union all by name
    select * from new_indices
) as details
anti join {{ published('restatements') }} using (restatement_id)
