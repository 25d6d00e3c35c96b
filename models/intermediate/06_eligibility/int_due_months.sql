-- The months that this build recalculates. A price or a curve reaches its month and the next. Anything else reaches
-- every month from the day on which it can be known, and no fact about a bond is known before the bond.
{{ config(materialized='incremental', incremental_strategy='delete+insert', unique_key='month_end') }}

with dates as (
    select min(first_price_date) as first_day, max(last_price_date) as last_day from {{ ref('int_universe_dates') }}
),

-- The last rebalance opens a month that may have no price yet.
months as (
    select distinct month_end from {{ ref('int_calendar') }}, dates
    where month_end between last_day(first_day) and last_day(last_day(last_day) + 1)
),

fund_holdings as (
    select holdings.*, coalesce(calendar.calendar_date, {{ dawn() }}) as day
    from {{ ref('stg_portfolio_holdings') }} as holdings
    asof left join (from {{ ref('int_calendar') }} where is_calculation_day) as calendar
        on holdings.holding_date >= calendar.calendar_date
),

bonds as (
    select bond_id, min(day) as first_day
    from (
        select bond_id, least(announce_date, issue_date) as day from {{ ref('int_bond_terms') }}
        union all
        select bond_id, received_date from {{ ref('int_predecessors') }}
        union all
        select bond_id, first_price_date from {{ ref('int_quoted_months') }}
        union all
        select bond_id, day from fund_holdings
    )
    group by bond_id
),

issuers as (
    select issuer_id, min(first_day) as first_day from {{ ref('int_classifications') }}
    inner join bonds using (bond_id)
    group by issuer_id
),

bond_facts as (
    {%- for name, day in [
        ('int_bond_terms', dawn()), ('stg_call_schedule', dawn()), ('stg_coupon_steps', 'announce_date'),
        ('int_amounts', 'least(announce_date, effective_date)'), ('stg_ratings', 'effective_date'),
        ('stg_reclassifications', 'effective_date'), ('stg_central_bank_holdings', 'effective_date'),
        ('stg_overrides', 'rebalance_date')
    ] %}
        select bond_id, {{ day }} as day, hash('{{ name }}', {{ row_digest() }}) as digest from {{ ref(name) }}
        union all
    {%- endfor %}
    select bond_id, least(known_date, event_date), hash(bond_id, known_date, event_date, kind, amount, price, new_bond_id, is_followed)
    from {{ ref('int_par_events') }}
    where kind != 'pik'
    union all
    select bond_id, event_date, hash(bond_id, event_date, redeemed_share) from {{ ref('int_redemptions') }}
    where redeemed_share != calculated_share
    union all
    select bond_id, unnest([default_date, end_date]), unnest([hash(bond_id, default_date), hash(end_date, bond_id)])
    from {{ ref('int_defaults') }}
    union all
    select bond_id, as_of_date, hash(bond_id, as_of_date) from {{ ref('int_profile_prices') }}
),

from_then_on as (
    select greatest(day, first_day) as day, digest from bond_facts inner join bonds using (bond_id)
    {%- for name, day in [
        ('int_profile_rules', 'as_of_date'), ('int_spot_rates', 'calendar_date'),
        ('int_forward_rates', 'calendar_date'), ('stg_sovereign_ratings', 'effective_date'),
        ('stg_country_scores', 'effective_date'), ('stg_exclusions', 'valid_from'), ('stg_market_access', 'null'),
        ('stg_market_criteria', 'null'), ('stg_market_decisions', 'null'), ('stg_portfolios', 'null'),
        ('stg_custom_indices', 'null'), ('stg_restatement_decisions', 'null'), ('int_index_inputs', 'null'),
        ('int_market_inputs', 'null')
    ] %}
        union all
        select {{ day }}, hash('{{ name }}', {{ row_digest() }}) from {{ ref(name) }}
    {%- endfor %}
    union all
    select calendar_date, hash(currency, calendar_date, rate) from {{ ref('int_deposit_rates') }}
    where rate is not null
    union all
    select as_of_date, hash(as_of_date, issuer_id, equity_parent_id, link_count, is_us_chain, size_index, icb_industry, round(value_share, 12))
    from {{ ref('int_issuer_parents') }} inner join issuers using (issuer_id)
    where as_of_date >= first_day
    union all
    select as_of_date, hash(as_of_date, issuer_id, owner_id)
    from {{ ref('int_ownership_paths') }}
    inner join issuers using (issuer_id)
    inner join {{ ref('int_profile_dates') }} on as_of_date between greatest(first_as_of_date, first_day) and last_as_of_date
    where owner_id in (select issuer_id from {{ ref('stg_exclusions') }})
    union all
    select day, hash(portfolio_id, holding_date, bond_id, par) from fund_holdings
    union all
    select rebalance_date, hash(issued) from {{ published('profiles') }} as issued
    union all
    select null, digest from ({{ seed_digests() }})
),

two_months as (
    select month_end as day, hash(bond_id, priority, price_digest) as digest from {{ ref('int_quoted_months') }}
    union all
    select as_of_date, hash(prices) from {{ ref('int_profile_prices') }} as prices
    union all
    select price_date, hash(price_date, currency, curve_date, digest) from {{ ref('int_curve_days') }}
),

reaches as (
    select last_day(coalesce(day, {{ dawn() }})) as first_month, {{ never() }} as last_month, sum(digest) as digest
    from from_then_on
    group by all
    union all
    select last_day(day), last_day(last_day(day) + 1), sum(digest) from two_months
    group by all
),

fingerprints as (
    select month_end, sum(digest)::varchar as fingerprint
    from months
    inner join reaches on month_end between first_month and last_month
    group by month_end
)

select
    month_end,
    fingerprints.fingerprint,
    {{ 'false' if may_keep_months() else 'true' }}
    or (fingerprints.fingerprint is distinct from last_build.fingerprint) as is_due
from fingerprints
full join {{ this if is_incremental() else 'fingerprints' }} as last_build using (month_end)
