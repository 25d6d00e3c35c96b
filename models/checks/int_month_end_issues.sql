-- Month-ends that lack prices. Our reading: a whole universe without them is an error, never a flat index.
with profile_dates as (
    select * from {{ ref('int_profile_rules') }}
    where is_home and not is_preview
),

bond_rules as (
    select * from {{ ref('int_rule_verdicts') }}
    where not is_preview
),

holdings as (
    select
        holdings.bond_id,
        last_day(holdings.rebalance_date + 1) as as_of_date,
        profiles.rule_set,
        profiles.root_index_id,
        profiles.is_optional
    from {{ ref('int_holdings') }} as holdings
    inner join {{ ref('int_profiles') }} as profiles
        on holdings.profile_id = profiles.profile_id and holdings.universe = profiles.universe
    where not holdings.is_preview
),

terms as (
    select * from {{ ref('int_bond_terms') }}
),

prices as (
    select * from {{ ref('int_profile_prices') }}
),

universe_dates as (
    select * from {{ ref('int_universe_dates') }}
    where universe != 'mixed'
),

calendar as (
    select * from {{ ref('int_calendar') }}
    where is_calculation_day
),

holidays as (
    select * from {{ ref('market_holidays') }}
),

priced as (
    select distinct
        prices.as_of_date,
        terms.universe
    from prices
    inner join terms using (bond_id)
),

-- What becomes of last month's bonds. One that is repaid, in default or excluded needs no price.
held_groups as (
    select
        bond_rules.as_of_date,
        bond_rules.universe,
        bond_rules.country,
        holdings.root_index_id,
        holdings.is_optional,
        count(*) filter (where bond_rules.passes_bond_rules) as staying_count,
        count(*) filter (
            where bond_rules.clean_price is null
            and bond_rules.redemption_kind is null
            and not contains(bond_rules.failed_bond_rules, 'defaulted')
            and bond_rules.override_action is distinct from 'exclude'
        ) as unpriced_count
    from bond_rules
    inner join holdings using (bond_id, as_of_date, rule_set)
    group by all
),

held_markets as (
    select
        as_of_date,
        universe,
        country,
        max(staying_count) as staying_count,
        max(unpriced_count) as unpriced_count
    from held_groups
    group by as_of_date, universe, country
),

emptied_families as (
    select as_of_date, universe, root_index_id, sum(unpriced_count) as unpriced_count from held_groups
    where universe = 'corporate'
    group by as_of_date, universe, root_index_id
    having sum(staying_count) = 0 and sum(unpriced_count) > 0
),

emptied_universes as (
    select
        as_of_date,
        universe
    from held_groups
    where not is_optional
    group by as_of_date, universe
    having sum(staying_count) = 0 and sum(unpriced_count) > 0
),

unpriced_universes as (
    select
        profile_dates.as_of_date,
        profile_dates.price_date,
        profile_dates.universe,
        if(priced.universe is null, '', ' that stays in the index') as qualifier
    from profile_dates
    left join priced using (as_of_date, universe)
    left join emptied_universes using (as_of_date, universe)
    where priced.universe is null or emptied_universes.universe is not null
),

-- The markets in which a universe trades, among those whose holidays we know.
trading_markets as (
    select distinct
        universe,
        case when universe = 'corporate' then 'US' when currency = 'EUR' then 'EU' else country end as market
    from terms
    where market in (select holidays.market from holidays)
),

-- Prices that end on a month's last trading day, with only holidays left in it.
open_months as (
    select
        universe_dates.universe,
        universe_dates.last_price_date,
        max(calendar.calendar_date) as closing_date
    from universe_dates
    inner join calendar
        on last_day(universe_dates.last_price_date) = calendar.month_end
            and universe_dates.last_price_date < calendar.calendar_date
    inner join trading_markets on universe_dates.universe = trading_markets.universe
    left join holidays on trading_markets.market = holidays.market and calendar.calendar_date = holidays.holiday_date
    group by universe_dates.universe, universe_dates.last_price_date
    having bool_and(holidays.holiday_date is not null)
),

issues as (
    select
        'error' as severity,
        'month_end_without_prices' as check_name,
        'prices' as "table",
        universe as value,
        format(
            'No {} bond{} has a price in the last days up to {}, so the month cannot be closed. Add those prices.',
            universe, qualifier, price_date
        ) as message,
        price_date as issue_date
    from unpriced_universes

    union all by name

    select
        'warning' as severity,
        'market_without_prices' as check_name,
        'prices' as "table",
        held_markets.country as value,
        format(
            'The whole {} government market drops out of every index, because {} held bond(s) have no price in the '
            || 'last days up to {}. An index of that market alone goes flat. Add those prices.',
            held_markets.country, held_markets.unpriced_count, profile_dates.price_date
        ) as message,
        profile_dates.price_date as issue_date
    from held_markets
    inner join profile_dates using (as_of_date, universe)
    anti join unpriced_universes using (as_of_date, universe)
    where held_markets.universe = 'government' and held_markets.staying_count = 0 and held_markets.unpriced_count > 0

    union all by name

    select
        'warning' as severity,
        'family_without_prices' as check_name,
        'prices' as "table",
        emptied_families.root_index_id as value,
        format(
            '{} and its sub-indices go flat, because {} held bond(s) have no price in the last days up to {}. Add '
            || 'those prices.',
            emptied_families.root_index_id, emptied_families.unpriced_count, profile_dates.price_date
        ) as message,
        profile_dates.price_date as issue_date
    from emptied_families
    inner join profile_dates using (as_of_date, universe)
    anti join unpriced_universes using (as_of_date, universe)

    union all by name

    select
        'warning' as severity,
        'month_not_closed' as check_name,
        'prices' as "table",
        universe as value,
        format(
            'The {0} prices end on {1}, and the month closes on {2}, a market holiday, so it has no monthly return '
            || 'yet. To close it, repeat the prices of {1} under the date {2}, or add a later day''s.',
            universe, last_price_date, closing_date
        ) as message,
        closing_date as issue_date
    from open_months
)

{{ as_issues('issues') }}
