-- Everything for which `groundrules publish` would hold the next release, as far as the warehouse can tell.
with levels as (
    select * from {{ ref('index_levels') }}
),

lost_levels as (
    select * from {{ ref('published_levels') }}
    anti join levels using (index_id, level_date)
    anti join {{ ref('int_unguarded_indices') }} using (index_id)
    where is_current
),

-- Published days stand until someone decides, so the build may have them although the input does not.
lost_from_input as (
    select
        'history_vanishes' as check_name,
        details.subject as index_id,
        min(details.value_date) as hold_date,
        format(
            '{} has published levels from {} that the input no longer gives. Is input missing, or --as-of early?',
            details.subject, hold_date
        ) as message
    from {{ ref('restatement_details') }} as details
    inner join {{ ref('restatements') }} as restatements using (restatement_id)
    where restatements.release_number is null
        and details.field = 'days_lost'
        and details.subject in (select levels.index_id from levels)
        and details.subject not in (select optional.index_id from {{ ref('int_unguarded_indices') }} as optional)
        and details.subject not in (select lost_levels.index_id from lost_levels)
    group by details.subject
),

vanished as (
    select
        'history_vanishes' as check_name,
        index_id,
        min(level_date) as hold_date,
        format(
            '{} has {} published level(s) from {} to {} that this build lacks{}. Is input missing, or --as-of early?',
            index_id, count(*), min(level_date), max(level_date),
            if(index_id in (select levels.index_id from levels), '', ': the whole index is gone')
        ) as message
    from lost_levels
    group by index_id
),

sources as (
    select
        coalesce(starts_with(source, 'synthetic'), false) as is_synthetic,
        count(*) as price_count
    from {{ ref('stg_prices') }}
    where (select info.is_synthetic from {{ ref('warehouse_info') }} as info)
    group by is_synthetic
),

-- Whichever kind of price is the rarer is taken for the stray.
strays as (
    select * from sources
    qualify count(*) over () = 2 and row_number() over (order by price_count, is_synthetic) = 1
),

mixed as (
    select
        'synthetic_mixed' as check_name,
        prices.price_date as hold_date,
        prices.bond_id as subject,
        prices.source_file as file,
        prices.source_row as "row",
        format(
            'The input mixes synthetic and real prices: {} price(s) are {}, such as that of {} on {}.',
            strays.price_count, if(strays.is_synthetic, 'marked synthetic', 'not marked synthetic'),
            prices.bond_id, prices.price_date
        ) as message
    from {{ ref('stg_prices') }} as prices
    inner join strays on coalesce(starts_with(prices.source, 'synthetic'), false) = strays.is_synthetic
    order by prices.price_date desc, prices.bond_id asc, prices.priority asc
    limit 1
),

-- A filter under a name that we do not know filters nothing, and the whole parent would go out in its place.
unread as (
    select check_name, "column" as subject, file, "row", message from {{ ref('stg_input_issues') }}
    -- A scenario moves nothing that a release holds.
    where check_name = 'unread_values' and "table" is distinct from 'rules_scenarios'
)

select * from {{ ref('int_stale_holds') }}
union all by name
select * from {{ ref('int_jump_holds') }}
union all by name
select * from vanished
union all by name
select * from lost_from_input
union all by name
select * from mixed
union all by name
select * from unread
