-- A capped index's value by issuer and country, after its tilt and style, with the caps that each group falls under.
-- WGBI profile Appendix 1, MPF, as we approximate it: a top-rated or exempted country has no cap.
{{ kept_by_month('as_of_date') }}

with definitions as (
    select * from {{ ref('int_index_definitions') }}
    where index_id = cap_index_id
),

holdings as (
    select * from {{ ref('int_weighting_holdings') }}
    where {{ in_due_months('as_of_date') }}
),

tilt_factors as (
    select * from {{ ref('int_tilt_factors') }}
),

ratings as (
    select * from {{ ref('int_sovereign_ratings') }}
),

exemptions as (
    select * from {{ ref('stg_country_scores') }}
    where measure = 'mpf_exempt'
),

profile_dates as (
    select * from {{ ref('int_profile_dates') }}
),

exempt_countries as (
    select
        ratings.as_of_date,
        ratings.country
    from ratings
    inner join profile_dates on ratings.as_of_date = profile_dates.as_of_date
    where
        least(ratings.sp_score, ratings.moodys_score)
        <= {{ parameter('cap_exempt_worst_score', 'profile_dates.rebalance_date') }}

    union

    select
        profile_dates.as_of_date,
        exemptions.country
    from profile_dates
    inner join exemptions on profile_dates.as_of_date >= exemptions.effective_date
    group by profile_dates.as_of_date, exemptions.country
    having arg_max(exemptions.value, exemptions.effective_date) = 1
)

select
    holdings.index_id,
    holdings.as_of_date,
    holdings.issuer_id,
    holdings.country,
    definitions.issuer_cap_pct / 100 as issuer_cap,
    if(
        definitions.cap_exempts_top_rated and exempt_countries.country is not null,
        null,
        definitions.country_cap_pct / 100
    ) as country_cap,
    sum(holdings.value * coalesce(tilt_factors.factor, 1)) as value,
    list(holdings.bond_id) as bond_ids
from holdings
inner join definitions on holdings.index_id = definitions.index_id
left join tilt_factors
    on
        definitions.tilt_index_id = tilt_factors.index_id
        and holdings.as_of_date = tilt_factors.as_of_date
        and holdings.country = tilt_factors.country
        and holdings.maturity_bucket = tilt_factors.maturity_bucket
left join exempt_countries
    on holdings.as_of_date = exempt_countries.as_of_date and holdings.country = exempt_countries.country
where holdings.value > 0 and (definitions.tilt_index_id is null or tilt_factors.factor > 0)
group by all
