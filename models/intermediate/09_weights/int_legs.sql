-- Russell 3000 Fixed Income 6.4.1: each leg's beginning-of-period market value, in its own currency, and the whole
-- index's in its base currency. Exchange rates are units of base currency per local unit.
{{ kept_by_month('as_of_date') }}

with leg_baskets as (
    select * from {{ ref('int_leg_baskets') }}
    where {{ in_due_months('as_of_date') }}
),

definitions as (
    select * from {{ ref('int_index_definitions') }}
),

profile_dates as (
    select * from {{ ref('int_profile_dates') }}
),

spots as (
    select * from {{ ref('int_spot_rates') }}
),

forwards as (
    select * from {{ ref('int_forward_rates') }}
),

summed as (
    select
        leg_id,
        index_id,
        as_of_date,
        currency,
        sum(bond_count)::integer as bond_count,
        sum(market_value * tilt_factor) as market_value
    from leg_baskets
    group by leg_id, index_id, as_of_date, currency
),

converted as (
    select
        summed.*,
        profile_dates.rebalance_date,
        profile_dates.is_preview,
        definitions.base_currency,
        definitions.value_currency,
        definitions.is_hedged,
        if(summed.currency = definitions.value_currency, 1, base_spot.spot / local_spot.spot) as opening_rate,
        if(summed.currency = definitions.value_currency, 1, base_forward.forward_1m / local_forward.forward_1m)
            as forward_rate
    from summed
    inner join definitions on summed.index_id = definitions.index_id
    inner join profile_dates on summed.as_of_date = profile_dates.as_of_date
    {%- for kind in ['spot', 'forward'] %}
        left join {{ kind }}s as local_{{ kind }}
            on profile_dates.price_date = local_{{ kind }}.calendar_date and summed.currency = local_{{ kind }}.currency
        left join {{ kind }}s as base_{{ kind }}
            on profile_dates.price_date = base_{{ kind }}.calendar_date
                and definitions.value_currency = base_{{ kind }}.currency
    {%- endfor %}
)

select
    *,
    sum(market_value * opening_rate) over (partition by index_id, as_of_date) as index_value
from converted
order by leg_id
