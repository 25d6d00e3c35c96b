-- The months whose profiles this build tests against the eligibility rules again: all from the first that a change
-- reaches. A model that follows this list may read only what is covered here.
with dates as (
    select * from {{ ref('int_universe_dates') }}
),

-- The last rebalance opens a month that may have no price yet.
months as (
    select distinct month_end, 0 as fingerprint from {{ ref('int_calendar') }}
    where month_end between (select last_day(min(dates.first_price_date)) from dates)
        and (select last_day(last_day(max(dates.last_price_date)) + 1) from dates)
),

digests as (
    select {{ dawn() }} as day, digest from ({{ bond_digests() }})
    {%- for name, day in [
        ('int_profile_rules', 'as_of_date'), ('int_profile_prices', 'as_of_date'),
        ('int_sovereign_ratings', 'as_of_date'), ('stg_ratings', 'effective_date'),
        ('stg_reclassifications', 'effective_date'), ('stg_central_bank_holdings', 'effective_date'),
        ('stg_overrides', 'rebalance_date')
    ] %}
        union all
        select {{ day }} as day, hash('{{ name }}', {{ row_digest() }}) as digest from {{ ref(name) }}
    {%- endfor %}
    union all
    select as_of_date as day, {{ row_digest() }} as digest
    from (select * replace (round(value_share, 12) as value_share) from {{ ref('int_issuer_parents') }})
    union all
    select min(first_price_date) as day, hash(bond_id, min(first_price_date)) as digest
    from {{ ref('int_quoted_months') }}
    group by bond_id
),

fingerprints as (
    {{ with_digests_so_far('months') }}
)

{{ months_that_differ('rules') }}
