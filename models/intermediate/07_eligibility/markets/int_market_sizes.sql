-- WGBI profile Figure 2: a market's size is the par of its eligible issues, in dollars, euros and yen. Our reading:
-- priced or not, and at the spot rates of the fixing (Principle 4). Bonds that lack only a row of a seed count too,
-- so that their market fails loudly. A market has a row for every government profile from its first bond onwards.
with government_bonds as (
    select * from {{ ref('int_bond_rules') }}
    where universe = 'government'
),

profile_dates as (
    select * from {{ ref('int_profile_dates') }}
    where list_contains(universes, 'government')
),

conventions as (
    select * from {{ ref('market_conventions') }}
),

known as (
    select
        list(country) as countries,
        list(currency) as currencies
    from conventions
    where country is not null
),

issued as (
    select distinct country, currency from government_bonds
),

-- A country with no bond in the currency of its convention is taken to issue in its own, unless that is another's.
own_currencies as (
    select
        issued.country,
        issued.currency,
        conventions.country is not null as has_convention
    from issued
    cross join known
    left join conventions on issued.country = conventions.country and issued.currency = conventions.currency
    qualify has_convention or not (
            bool_or(has_convention) over (partition by issued.country)
            or (list_contains(known.countries, issued.country) and list_contains(known.currencies, issued.currency))
        )
),

local_sizes as (
    select
        bonds.as_of_date,
        bonds.country,
        bonds.currency,
        sum(bonds.par) as par,
        bool_and(own_currencies.has_convention) is not false as has_convention,
        bool_and(bonds.min_amount is not null or bonds.passes_bond_rules) as has_min_amount
    from government_bonds as bonds
    left join own_currencies on bonds.country = own_currencies.country and bonds.currency = own_currencies.currency
    where bonds.module = 'core' and (
            bonds.passes_bond_rules or (
                own_currencies.country is not null
                and bonds.override_action is distinct from 'exclude'
                and bonds.failed_bond_rules in ('no_price', 'currency', 'currency,no_price')
            )
        )
    group by bonds.as_of_date, bonds.country, bonds.currency
),

-- Where the rates start after a fixing, the profile's own day stands in, with a warning.
spots as (
    select
        profile_dates.as_of_date,
        spot_rates.currency,
        arg_min(spot_rates.spot, spot_rates.calendar_date != profile_dates.fixing_date) as spot,
        not bool_or(spot_rates.calendar_date = profile_dates.fixing_date) as is_late
    from profile_dates
    inner join {{ ref('int_spot_rates') }} as spot_rates
        on spot_rates.calendar_date in (profile_dates.fixing_date, profile_dates.price_date)
    group by profile_dates.as_of_date, spot_rates.currency
),

-- The cross rate comes first, so that a market is measured exactly in its own currency.
converted as (
    select
        local_sizes.as_of_date,
        local_sizes.country,
        sum(local_sizes.par / own.spot) as size_usd,
        sum(local_sizes.par * (euro.spot / own.spot)) as size_eur,
        sum(local_sizes.par * (yen.spot / own.spot)) as size_jpy,
        bool_and(own.spot is not null) as is_convertible,
        {% for name, fault in [('missing_spots', 'spot is null'), ('late_spots', 'is_late')] -%}
            list_distinct(flatten(list([
                if(own.{{ fault }}, local_sizes.currency, null),
                if(euro.{{ fault }}, 'EUR', null),
                if(yen.{{ fault }}, 'JPY', null)
            ]))) as {{ name }},
        {% endfor -%}
        list_distinct(flatten(list([
            {% for seed, is_there in [
                ('market_conventions', 'local_sizes.has_convention'),
                ('min_issue_sizes', 'local_sizes.has_min_amount'),
                ('deposit_conventions', 'deposits.currency is not null')
            ] -%}
                if({{ is_there }}, null, { 'seed': '{{ seed }}', 'currency': local_sizes.currency }),
            {% endfor %}
        ]))) as missing_rules
    from local_sizes
    left join spots as own on local_sizes.as_of_date = own.as_of_date and local_sizes.currency = own.currency
    left join spots as euro on local_sizes.as_of_date = euro.as_of_date and euro.currency = 'EUR'
    left join spots as yen on local_sizes.as_of_date = yen.as_of_date and yen.currency = 'JPY'
    left join {{ ref('deposit_conventions') }} as deposits on local_sizes.currency = deposits.currency
    group by local_sizes.as_of_date, local_sizes.country
),

markets as (
    select
        country,
        min(as_of_date) as first_as_of_date
    from government_bonds
    group by country
),

-- With no eligible issue the size is zero; without a rate it is unknown.
sizes as (
    select
        profile_dates.as_of_date,
        profile_dates.rebalance_date,
        profile_dates.fixing_date,
        profile_dates.is_preview,
        markets.country,
        {% for size in ['size_usd', 'size_eur', 'size_jpy'] -%}
            case
                when converted.country is null then 0
                when converted.is_convertible then converted.{{ size }}
            end as {{ size }},
        {% endfor -%}
        {% for name in ['missing_spots', 'late_spots', 'missing_rules'] -%}
            coalesce(converted.{{ name }}, []) as {{ name }},
        {% endfor -%}
        bool_or(converted.country is not null) over (partition by markets.country order by profile_dates.as_of_date)
            as has_had_bonds
    from markets
    inner join profile_dates on markets.first_as_of_date <= profile_dates.as_of_date
    left join converted
        on profile_dates.as_of_date = converted.as_of_date and markets.country = converted.country
)

select * from sizes
