-- Every fact that is no price or curve, in the month in which it can first be known. A kept table may read only what
-- stands here or in int_price_digests, and what is made from those.

{#- Each table or step below, with the day from which one of its rows can be known. #}
{%- set always = dawn() %}
{%- set facts_about_bonds = {
    'int_bond_terms': always,
    'int_predecessors': always,
    'int_floater_terms': always,
    'int_index_ratios': 'calendar_date',
    'int_indexed_coupons': 'coupon_date',
    'int_projected_payments': 'from_date',
    'int_floating_days': 'calendar_date',
    'stg_call_schedule': always,
    'stg_coupon_steps': 'least(coalesce(announce_date, ' ~ always ~ '), effective_date)',
    'int_amounts': 'least(announce_date, effective_date)',
    'stg_central_bank_holdings': 'effective_date',
    'stg_ratings': 'effective_date',
    'stg_overrides': 'rebalance_date',
    'classifications': 'valid_from',
    'par_events': "if(kind = 'pik', event_date, least(known_date, event_date))",
    'standing_shares': 'event_date',
    'default_changes': 'change_date',
    'first_prices': 'first_price_date',
    'priced_bonds': 'as_of_date',
} %}
{%- set facts_about_issuers = {
    'parents': 'as_of_date',
    'restricted_owners': 'as_of_date',
    'int_issuer_industries': 'as_of_date',
} %}
{%- set other_facts = {
    'stg_custom_indices': always,
    'stg_custom_composites': always,
    'int_index_rows': always,
    'int_index_inputs': always,
    'int_market_inputs': always,
    'int_profile_rules': 'as_of_date',
    'int_spot_rates': 'calendar_date',
    'int_forward_rates': 'calendar_date',
    'stg_sovereign_ratings': 'effective_date',
    'stg_country_scores': 'effective_date',
    'stg_market_access': 'effective_date',
    'stg_market_criteria': 'effective_date',
    'stg_market_decisions': 'least(coalesce(announce_date, effective_date - interval 1 year)::date, effective_date)',
    'stg_exclusions': 'coalesce(valid_from, ' ~ always ~ ')',
    'deposit_rates': 'calendar_date',
    'fund_rows': 'first_day',
    'fund_closings': 'first_day',
    'early_holdings': 'first_day',
    'decisions': 'coalesce(restated_month, ' ~ always ~ ')',
} %}

-- These steps leave out what a later fact changes in an earlier row, such as the day on which the row ends.
with classifications as (
    select * exclude (valid_to) from {{ ref('int_classifications') }}
),

par_events as (
    select * exclude (event_number, missed_from) from {{ ref('int_par_events') }}
),

standing_shares as (
    select bond_id, event_date, place_in_day, redeemed_share from {{ ref('int_redemptions') }}
    where redeemed_share != calculated_share
),

default_changes as (
    select
        bond_id,
        unnest([default_date, end_date]) as change_date,
        unnest([true, false]) as is_in_default
    from {{ ref('int_defaults') }}
),

first_prices as (
    select bond_id, min(first_price_date) as first_price_date from {{ ref('int_quoted_months') }}
    group by bond_id
),

cut_from_card as (
    select * from {{ ref('int_index_definitions') }}
    where weighting = 'card' and index_id != tilt_index_id
),

-- Having a price puts a bond in a profile, and so can start an index. So can its yield, for one that is cut from CaRD.
priced_bonds as (
    select bond_id, as_of_date, if(exists (select 1 from cut_from_card), clean_price, null) as clean_price
    from {{ ref('int_profile_prices') }}
),

-- Sums of doubles differ in their last digits from run to run.
parents as (
    select * replace (round(value_share, 12) as value_share) from {{ ref('int_issuer_parents') }}
),

restricted_owners as (
    select profile_dates.as_of_date, paths.issuer_id, paths.owner_id
    from {{ ref('int_ownership_paths') }} as paths
    inner join {{ ref('int_profile_dates') }} as profile_dates
        on profile_dates.as_of_date between paths.first_as_of_date and paths.last_as_of_date
    where paths.owner_id in (select exclusions.issuer_id from {{ ref('stg_exclusions') }} as exclusions)
),

deposit_rates as (
    select * exclude (interest_to_date) from {{ ref('int_deposit_rates') }}
),

-- A fund's date that is no calculation day goes by the one before it, which is at most three days earlier.
fund_rows as not materialized (
    {% for table, day in [('holdings', 'holding_date'), ('trades', 'trade_date')] -%}
        select given.*, funds.benchmark_id, given.{{ day }} - 3 as first_day
        from {{ ref('stg_portfolio_' ~ table) }} as given
        inner join {{ ref('stg_portfolios') }} as funds using (portfolio_id)
        {% if not loop.last %}union all by name{% endif %}
    {% endfor %}
),

-- A list with no par closes its fund, until something follows it.
fund_closings as (
    select portfolio_id, max(holding_date) - 3 as first_day from fund_rows
    group by portfolio_id
    having max(holding_date)
        >= coalesce(max(coalesce(holding_date + 1, trade_date)) filter (where par != 0), {{ always }})
),

fund_bonds as (
    select bond_id, min(first_day) as first_day from fund_rows
    group by bond_id
),

-- A bond that is held before its first price is held at that price.
early_holdings as (
    select fund_bonds.*, quoted.price_digest
    from fund_bonds
    inner join first_prices using (bond_id)
    inner join {{ ref('int_quoted_months') }} as quoted using (bond_id, first_price_date)
    where fund_bonds.first_day + 3 < first_price_date
),

-- A decision goes by the month in its restatement's id, such as R5-amount-2026-03-31.
decisions as (
    select distinct
        restatement_id,
        decision,
        try_strptime(regexp_extract(restatement_id, '^R\d+-\w+-(\d{4}-\d\d)(-\d\d)?$', 1), '%Y-%m')::date
            as restated_month
    from {{ published('decisions') }}
),

-- No fact about a bond matters before the bond does, so a new issue leaves the past alone.
bonds as (
    select bond_id, min(first_day) as first_day
    from (
        select bond_id, least(announce_date, issue_date) as first_day from {{ ref('int_bond_terms') }}
        union all
        select unnest([bond_id, old_bond_id]) as bond_id, exchange_date as first_day from {{ ref('int_predecessors') }}
        union all
        select bond_id, first_price_date as first_day from first_prices
        union all
        select bond_id, first_day from fund_bonds
        union all
        select bond_id, rebalance_date as first_day from {{ published('profiles') }}
    )
    group by bond_id
),

issuers as (
    select classifications.issuer_id, min(bonds.first_day) as first_day from classifications
    inner join bonds using (bond_id)
    group by classifications.issuer_id
),

digests as (
    select greatest(facts.known_from, bonds.first_day) as known_from, facts.digest
    from ({{ dated_digests(facts_about_bonds, 'bond_id') }}) as facts
    inner join bonds using (bond_id)
    union all
    select greatest(facts.known_from, issuers.first_day) as known_from, facts.digest
    from ({{ dated_digests(facts_about_issuers, 'issuer_id') }}) as facts
    inner join issuers using (issuer_id)
    union all
    {{ dated_digests(other_facts) }}
)

select
    last_day(known_from) as month_end,
    sum(digest) as digest
from digests
group by all
