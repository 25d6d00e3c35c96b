-- The baskets of each index in each profile, with the factor of the index's tilt. A leg is the part of one
-- profile of one index that is in one currency.
{{ kept_by_month('as_of_date') }}

with positions as (
    select * from {{ ref('int_positions') }}
    where {{ in_due_months('as_of_date') }}
),

baskets as (
    select
        * exclude (index_ids),
        unnest(index_ids) as index_id
    from {{ ref('int_baskets') }}
),

definitions as (
    select * from {{ ref('int_index_definitions') }}
),

tilt_factors as (
    select * from {{ ref('int_tilt_factors') }}
),

basket_values as (
    select
        as_of_date,
        basket_id,
        count(*)::integer as bond_count,
        sum(par * dirty_price) / 100 as market_value
    from positions
    group by as_of_date, basket_id
),

tilted as (
    select
        baskets.index_id,
        baskets.currency,
        basket_values.*,
        if(definitions.tilt_index_id is null, 1, tilt_factors.factor) as tilt_factor
    from basket_values
    inner join baskets on basket_values.basket_id = baskets.basket_id
    inner join definitions on baskets.index_id = definitions.index_id
    left join tilt_factors
        on definitions.tilt_index_id = tilt_factors.index_id
            and basket_values.as_of_date = tilt_factors.as_of_date
            and baskets.country = tilt_factors.country
            and baskets.maturity_bucket = tilt_factors.maturity_bucket
)

select
    -- Numbered within the day, so that a change in one month leaves the ids of the others alone.
    (as_of_date - {{ dawn() }}) * 1000000::bigint
    + dense_rank() over (partition by as_of_date order by index_id, currency) as leg_id,
    *
from tilted
where tilt_factor > 0
