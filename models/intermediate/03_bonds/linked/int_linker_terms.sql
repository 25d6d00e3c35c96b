-- Each inflation-linked bond with its market's convention. `lacks` names what keeps it from being valued.
with bonds as (
    select * from {{ ref('stg_bonds') }}
    where security_type = 'inflation_linked'
),

conventions as (
    select * from {{ ref('inflation_conventions') }}
),

series as (
    select distinct inflation_id from {{ ref('int_inflation') }}
),

markets as (
    select distinct country, currency, index_contains from conventions
)

select
    bonds.bond_id,
    bonds.inflation_id,
    bonds.base_inflation,
    conventions.lag_months,
    conventions.method,
    conventions.start_day,
    conventions.reference_places,
    conventions.ratio_places,
    conventions.coupon_places,
    conventions.rounds_coupon_down,
    coalesce(bonds.has_deflation_floor, conventions.has_deflation_floor) as has_deflation_floor,
    conventions.compounds_last_period,
    conventions.assumed_inflation_pct,
    coalesce(conventions.method = 'monthly', false) as is_quoted_indexed,
    -- Bonds that share this share their reference levels.
    concat_ws(
        ' ', bonds.inflation_id, conventions.method, conventions.lag_months, conventions.start_day,
        conventions.reference_places
    ) as reference_id,
    case
        when
            not exists (
                select 1 from markets
                where markets.country = bonds.country
                    and markets.currency = bonds.currency
                    and coalesce(contains(bonds.inflation_id, markets.index_contains), true)
            )
            then 'method'
        when bonds.coupon_type not in ('fixed', 'zero', 'step') then 'coupon_type'
        when bonds.inflation_id is null then 'inflation_id'
        when conventions.method is null then 'inflation_lag_months'
        when bonds.base_inflation <= 0 then 'base_inflation'
        when series.inflation_id is null then 'inflation'
    end as lacks
from bonds
left join series using (inflation_id)
left join conventions
    on bonds.country = conventions.country
        and bonds.currency = conventions.currency
        and coalesce(bonds.inflation_lag_months = conventions.lag_months, true)
        and coalesce(contains(bonds.inflation_id, conventions.index_contains), true)
qualify
    row_number() over (
        partition by bonds.bond_id
        order by
            conventions.issued_from > bonds.issue_date,
            abs(bonds.issue_date - conventions.issued_from),
            conventions.lag_months
    ) = 1
