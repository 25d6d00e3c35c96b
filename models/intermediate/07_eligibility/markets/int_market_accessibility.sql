-- WGBI profile Figure 3: a market's accessibility level is the one given, or else the highest level whose
-- required criteria it meets. Our reading: a criterion that has not been assessed is not met.
with given_levels as (
    select * from {{ ref('stg_market_access') }}
),

assessments as (
    select * from {{ ref('stg_market_criteria') }}
),

criteria as (
    select * from {{ ref('accessibility_criteria') }}
),

-- The tests need each fixing's level, and a phase-in needs the level that a market had before its decision.
days as (
    select fixing_date as level_date from {{ ref('int_profile_dates') }}
    union
    select effective_date - 1 as level_date from {{ ref('stg_market_decisions') }}
),

given as (
    select
        days.level_date,
        given_levels.country,
        given_levels.accessibility_level,
        given_levels.on_watch_list
    from days
    inner join given_levels on days.level_date >= given_levels.effective_date
    qualify
        row_number() over (
            partition by days.level_date, given_levels.country
            order by given_levels.effective_date desc
        ) = 1
),

assessed as (
    select
        days.level_date,
        assessments.country,
        assessments.criterion,
        arg_max(assessments.is_met, assessments.effective_date) as is_met
    from days
    inner join assessments on days.level_date >= assessments.effective_date
    group by days.level_date, assessments.country, assessments.criterion
),

assessed_markets as (
    select distinct
        level_date,
        country
    from assessed
),

-- An unmet criterion bars the level that first requires it, and those above.
derived as (
    select
        assessed_markets.level_date,
        assessed_markets.country,
        least(
            max(criteria.required_from_level),
            min(criteria.required_from_level - 1) filter (where assessed.is_met is not true)
        ) as highest_level,
        string_agg(criteria.criterion, ',' order by criteria.figure_row)
        filter (where assessed.is_met is not true) as unmet_criteria,
        string_agg(criteria.criterion, ', ' order by criteria.figure_row)
        filter (where assessed.is_met is null) as unassessed_criteria
    from assessed_markets
    cross join criteria
    left join assessed
        on
            assessed_markets.level_date = assessed.level_date
            and assessed_markets.country = assessed.country
            and criteria.criterion = assessed.criterion
    group by assessed_markets.level_date, assessed_markets.country
),

levels as (
    select
        coalesce(given.level_date, derived.level_date) as level_date,
        coalesce(given.country, derived.country) as country,
        coalesce(given.accessibility_level, nullif(derived.highest_level, -1)) as accessibility_level,
        if(given.accessibility_level is null, 'market_criteria', 'market_access') as level_source,
        coalesce(given.on_watch_list, false) as on_watch_list,
        if(given.accessibility_level is null, derived.unmet_criteria, null) as unmet_criteria,
        if(given.accessibility_level is null, derived.unassessed_criteria, null) as unassessed_criteria
    from given
    full join derived on given.level_date = derived.level_date and given.country = derived.country
)

select * from levels
