-- The one profile shape that corporate and government indices share. Bonds that no index's filters can tell apart
-- share a cell, so filters are tested on a few thousand cells and not on every bond of every month.
{{ kept_by_month('as_of_date') }}
{{ joins_as_written() }}

with members as (
    select * from {{ ref('int_profile_values') }}
    where {{ in_due_months('as_of_date') }}
),

profile_dates as (
    select * from {{ ref('int_profile_dates') }}
),

spot_rates as (
    select * from {{ ref('int_spot_rates') }}
),

buckets as (
    select
        maturity_bucket,
        unnest(range(min_life_months, max_life_months))::integer as life_months
    from {{ ref('maturity_buckets') }}
),

-- Every life, quality, size and maturity at which some index's filter changes its answer.
bounds as materialized (
    select
        list_distinct(list(min_life_months) || list(max_life_months)) as life_bounds,
        list_distinct(list(min_quality_score) || list(max_quality_score)) as quality_bounds,
        list_distinct(list(min_amount) || list(max_amount)) as amount_bounds,
        list_distinct(list(min_maturity_day) || list(max_maturity_day)) as maturity_bounds
    from {{ ref('int_index_definitions') }}
),

maturities as (
    select bond_id, maturity_date - {{ dawn() }} as day_number from {{ ref('int_bond_terms') }}
    where (select bounds.maturity_bounds from bounds) != []
),

-- The indices that a bond is kept out of: by a restricted list, or because they cannot be calculated at that date.
exclusions as (
    select
        as_of_date,
        bond_id,
        list(index_id order by index_id) as index_ids
    from {{ ref('int_exclusions') }}
    group by as_of_date, bond_id
),

late as (
    select index_id, base_date, null as family from {{ ref('stg_custom_indices') }}
    union all
    select root_index_id as index_id, base_date, family from {{ ref('int_profiles') }}
    where family = 'mixed'
),

not_started as (
    select
        profile_dates.as_of_date,
        list(late.index_id order by late.index_id) as index_ids
    from profile_dates
    inner join late
        on profile_dates.rebalance_date < late.base_date or not list_contains(profile_dates.universes, late.family)
    group by profile_dates.as_of_date
),

-- Only an override can bring in a bond that never ends, or whose life is over. It counts among the longest or shortest.
lives as (
    select * replace (greatest(least(life_months, (select max(buckets.life_months) from buckets)), 0) as life_months)
    from members
),

holdings as (
    select
        lives.profile_id,
        lives.as_of_date,
        lives.rebalance_date,
        lives.is_preview,
        lives.bond_id,
        lives.issuer_id,
        lives.equity_parent_id,
        lives.country,
        lives.currency,
        lives.module,
        lives.size_index,
        lives.universe,
        -- A rulebook's filters read the equity member's industry. All else falls back on the one in `entities`.
        coalesce(lives.icb_industry, if(profiles.has_rulebook, null, industries.icb_industry)) as member_industry,
        coalesce(lives.icb_industry, industries.icb_industry) as icb_industry,
        lives.glic,
        lives.cobs,
        lives.value_share,
        lives.quality_score,
        coalesce(lives.was_investment_grade, false) as was_investment_grade,
        lives.life_months,
        buckets.maturity_bucket,
        lives.state_id,
        lives.has_indicative_price,
        lives.par,
        lives.clean_price,
        lives.accrued,
        lives.owed_coupon,
        lives.dirty_price,
        lives.par * lives.dirty_price / 100 as market_value,
        lives.par * lives.dirty_price / 100 / spot_rates.spot as market_value_usd,
        {{ band('lives.life_months', 'bounds.life_bounds') }} as life_band,
        -- Our rule: among corporates, an unrated government bond passes as the best rated.
        coalesce(lives.quality_score, if(profiles.family = 'mixed', 1, null)) as banded_score,
        {{ band('banded_score', 'bounds.quality_bounds') }} as quality_band,
        {{ band('lives.issue_size', 'bounds.amount_bounds') }} as amount_band,
        {{ band('maturities.day_number', 'bounds.maturity_bounds') }} as maturity_band,
        list_concat(exclusions.index_ids, not_started.index_ids) as excluded_from
    from lives
    cross join bounds
    inner join profile_dates on lives.as_of_date = profile_dates.as_of_date
    inner join {{ ref('int_profiles') }} as profiles
        on lives.profile_id = profiles.profile_id and lives.universe = profiles.universe
    inner join buckets on lives.life_months = buckets.life_months
    left join spot_rates on profile_dates.price_date = spot_rates.calendar_date and lives.currency = spot_rates.currency
    left join maturities on lives.bond_id = maturities.bond_id
    left join exclusions on lives.as_of_date = exclusions.as_of_date and lives.bond_id = exclusions.bond_id
    left join not_started on lives.as_of_date = not_started.as_of_date
    left join {{ ref('int_issuer_industries') }} as industries
        on lives.as_of_date = industries.as_of_date and lives.issuer_id = industries.issuer_id
)

select
    * exclude (banded_score),
    hash({{ cell_columns() }}) as cell_id
from holdings
