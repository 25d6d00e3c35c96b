-- Each bond index, with its first profile or the reason it has none.
with definitions as (
    select * from {{ ref('int_index_definitions') }}
),

inputs as (
    select * from {{ ref('int_index_inputs') }}
),

weightings as (
    select * from {{ ref('int_weighting_status') }}
),

month_ends as (
    select * from {{ ref('int_profile_dates') }}
    where not is_preview
),

starts as (
    select
        index_id,
        min(rebalance_date) as start_date
    from {{ ref('int_legs') }}
    where not is_preview
    group by index_id
)

select
    definitions.index_id,
    definitions.name,
    definitions.ticker,
    definitions.family,
    definitions.parent_id,
    definitions.base_currency as currency,
    definitions.is_hedged,
    definitions.is_custom or not definitions.has_rulebook as is_ours,
    definitions.is_custom,
    definitions.is_optional,
    starts.start_date,
    priced.last_price_date as end_date,
    case
        when starts.start_date is not null then 'calculated'
        when definitions.base_date > (select max(dates.rebalance_date) from month_ends as dates)
            then 'lacks a month-end on or after its base date, ' || definitions.base_date
        when definitions.is_optional
            and definitions.family_base_date > (select max(dates.rebalance_date) from month_ends as dates)
            then 'lacks a month-end on or after its base date, ' || definitions.family_base_date
        else
            'lacks '
            || coalesce(nullif(concat_ws(', ', inputs.lacks, weightings.lacks), ''), 'an eligible bond at a month-end')
    end as status
from definitions
inner join inputs using (index_id)
left join weightings using (index_id)
left join starts using (index_id)
left join {{ ref('int_universe_dates') }} as priced on definitions.family = priced.universe
