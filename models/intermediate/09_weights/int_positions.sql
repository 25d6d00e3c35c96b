-- The par of each bond in each basket. Russell 3000 Fixed Income 5.2: value and growth split a bond's par pro rata.
-- depends_on: {{ ref('int_profile_checks') }}
{{ kept_by_month('as_of_date') }}

with holdings as (
    select * from {{ ref('int_holdings') }}
    where {{ in_due_months('as_of_date') }}
),

baskets as (
    select
        basket_id,
        style,
        cap_index_id,
        unnest(cell_ids) as cell_id
    from {{ ref('int_baskets') }}
),

cap_factors as (
    select
        index_id,
        as_of_date,
        factor,
        unnest(bond_ids) as bond_id
    from {{ ref('int_issuer_caps') }}
    where {{ in_due_months('as_of_date') }}
),

scaled as (
    select
        holdings.as_of_date,
        holdings.bond_id,
        baskets.basket_id,
        holdings.par
        * {{ style_share('baskets.style', 'holdings.value_share') }}
        * if(baskets.cap_index_id is null, 1, cap_factors.factor) as par,
        holdings.dirty_price,
        holdings.owed_coupon > 0 as is_owed_coupon,
        holdings.quality_score
    from holdings
    inner join baskets on holdings.cell_id = baskets.cell_id
    left join cap_factors
        on baskets.cap_index_id = cap_factors.index_id
            and holdings.as_of_date = cap_factors.as_of_date
            and holdings.bond_id = cap_factors.bond_id
)

select * from scaled
where par > 0
-- In date order, so that a month's constituents are quick to find.
order by as_of_date
