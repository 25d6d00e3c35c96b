-- The issuer cap, on top of the country cap. It comes last, so it is the one that holds when both cannot.
{{ kept_by_month('as_of_date') }}

with cap_groups as (
    select * from {{ ref('int_cap_groups') }}
    where {{ in_due_months('as_of_date') }}
),

country_caps as (
    select * from {{ ref('int_country_caps') }}
),

after_countries as (
    select
        cap_groups.*,
        coalesce(country_caps.factor, 1) as country_factor
    from cap_groups
    left join country_caps using (index_id, as_of_date, country)
),

issuers as (
    select
        index_id,
        as_of_date,
        issuer_id as name,
        issuer_cap as cap,
        sum(value * country_factor) as value
    from after_countries
    where issuer_cap is not null
    group by all
),

capped_issuers as (
    {{ capped_factors('issuers') }}
),

after_issuers as (
    select
        after_countries.*,
        after_countries.country_factor * coalesce(capped_issuers.factor, 1) as both_factors
    from after_countries
    left join capped_issuers
        on
            after_countries.index_id = capped_issuers.index_id
            and after_countries.as_of_date = capped_issuers.as_of_date
            and after_countries.issuer_id = capped_issuers.name
)

select
    * exclude (country_factor, both_factors),
    value * both_factors / sum(value * both_factors) over profile as weight,
    both_factors * sum(value) over profile / sum(value * both_factors) over profile as factor
from after_issuers
window profile as (partition by index_id, as_of_date)
