-- Our rule: an optional family never stops a build. It is skipped if a rate is missing on a day on which it could hold
-- that currency, whether or not the market then passes its tests.
with profiles as (
    select
        profiles.*,
        roots.value_currency,
        rule_sets.any_currency,
        rule_sets.any_security_type,
        rule_sets.any_coupon_type,
        priced.last_price_date
    from {{ ref('int_profiles') }} as profiles
    inner join {{ ref('int_index_definitions') }} as roots on profiles.root_index_id = roots.index_id
    inner join {{ ref('int_rule_sets') }} as rule_sets on profiles.rule_set = rule_sets.rule_set
    inner join {{ ref('int_universe_dates') }} as priced on profiles.family = priced.universe
    where profiles.is_optional
),

lists as (
    select market_set, list(country) as countries from {{ ref('market_lists') }}
    group by market_set
),

-- A market that is assessed, or decided on, may be at any level.
levels as (
    select country, effective_date, accessibility_level from {{ ref('stg_market_access') }}
    union all
    select country, effective_date, null as accessibility_level from {{ ref('stg_market_criteria') }}
    union all
    select country, effective_date, null as accessibility_level from {{ ref('stg_market_decisions') }}
),

open_markets as (
    select sets.profile_id as market_set, levels.country, min(levels.effective_date) as open_date
    from {{ ref('market_sets') }} as sets
    inner join levels on coalesce(sets.min_accessibility_level <= levels.accessibility_level, true)
    left join lists on sets.profile_id = lists.market_set
    where coalesce(list_contains(lists.countries, levels.country), true)
    group by sets.profile_id, levels.country
),

first_amounts as (
    select bond_id, min(effective_date) as first_date from {{ ref('int_amounts') }}
    group by bond_id
),

kinds as (
    select
        terms.universe,
        classes.country,
        terms.currency,
        terms.is_local_currency,
        terms.security_type,
        terms.coupon_type,
        min(quoted.first_price_date) as first_date,
        last_day(max(quoted.month_end) + 1) as last_date
    from {{ ref('int_bond_terms') }} as terms
    inner join {{ ref('int_classifications') }} as classes on terms.bond_id = classes.bond_id
    inner join {{ ref('int_quoted_months') }} as quoted on terms.bond_id = quoted.bond_id
    inner join first_amounts on terms.bond_id = first_amounts.bond_id
    where terms.is_valued and quoted.month_end >= first_amounts.first_date
    group by all
),

days as (
    select distinct
        profiles.root_index_id,
        profiles.reinvests_cash,
        profiles.value_currency,
        profiles.last_price_date,
        kinds.currency,
        calendar.calendar_date,
        calendar.is_calculation_day
    from profiles
    inner join kinds
        on profiles.universe = kinds.universe
            and kinds.country = coalesce(profiles.country, kinds.country)
            and coalesce(list_contains(profiles.any_currency, kinds.currency), kinds.is_local_currency)
            and list_contains(profiles.any_security_type, kinds.security_type)
            and list_contains(profiles.any_coupon_type, kinds.coupon_type)
    left join open_markets on profiles.market_set = open_markets.market_set and kinds.country = open_markets.country
    inner join {{ ref('int_calendar') }} as calendar
        on calendar.calendar_date between kinds.first_date and least(kinds.last_date, profiles.last_price_date)
    where (profiles.market_set is null or calendar.month_end >= open_markets.open_date)
        and calendar.month_end >= profiles.base_date
        -- Before the first month-end, only a preview can hold it.
        and (
            calendar.month_end > last_day(greatest(kinds.first_date, open_markets.open_date, profiles.base_date))
            or calendar.settlement_date = calendar.month_end
            or calendar.month_end = last_day(profiles.last_price_date)
        )
),

gaps as (
    select root_index_id, 'fx_rates' as input, currency, calendar_date from days
    anti join {{ ref('int_spot_rates') }} using (currency, calendar_date)
    where is_calculation_day and currency != value_currency
    union all
    select days.root_index_id, 'cash_rates' as input, days.currency, days.calendar_date from days
    anti join {{ ref('int_deposit_rates') }} as rates
        on days.currency = rates.currency and days.calendar_date = rates.calendar_date and rates.rate is not null
    where days.reinvests_cash
)

select root_index_id, input, currency, min(calendar_date) as first_date, max(calendar_date) as last_date
from gaps
group by root_index_id, input, currency
