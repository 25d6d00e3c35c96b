-- Russell 3000 Fixed Income 6.4.1: an index's month-to-date return, weighted by beginning-of-period market value.
-- The local parts are taken at opening exchange rates, and the currency part is what the rates' moves add.
{{ kept_by_month('level_date') }}
{{ joins_as_written() }}

with leg_baskets as (
    select * from {{ ref('int_leg_baskets') }}
    where {{ in_due_months('(as_of_date + 1)') }}
),

positions as (
    select * from {{ ref('int_position_segments') }}
    where {{ in_due_months('(rebalance_date + 1)') }}
),

gains as materialized (
    select
        positions.rebalance_date,
        positions.basket_id,
        bond_returns.price_date,
        sum(positions.units * bond_returns.price_gain) as price_gain,
        sum(positions.units * (bond_returns.coupon_gain + positions.spared_dividend)) as coupon_gain,
        sum(positions.units * bond_returns.principal_gain) as principal_gain,
        sum(
            positions.units
            * (bond_returns.inflation_gain - if(positions.is_owed_coupon, 0, bond_returns.dividend_uplift))
        ) as inflation_gain
    from {{ ref('int_bond_returns') }} as bond_returns
    inner join positions using (segment_id)
    where {{ in_due_months('bond_returns.price_date') }} and {{ in_due_months('(bond_returns.rebalance_date + 1)') }}
    group by positions.rebalance_date, positions.basket_id, bond_returns.price_date
),

cash_and_hedges as (
    select
        rebalance_date,
        basket_id,
        price_date,
        sum(units * reinvestment_gain) as reinvestment_gain,
        sum(units * unhedged_value) as unhedged_value
    from (
        select * from {{ ref('int_position_interest') }}
        union all by name
        select * from {{ ref('int_position_hedges') }}
    )
    where {{ in_due_months('(rebalance_date + 1)') }} and {{ in_due_months('price_date') }}
    group by rebalance_date, basket_id, price_date
),

rates as (
    select * from {{ ref('int_leg_rates') }}
    where {{ in_due_months('price_date') }}
),

leg_gains as (
    {{ sum_into_legs('gains', ['price_gain', 'coupon_gain', 'principal_gain', 'inflation_gain']) }}
),

leg_cash_and_hedges as (
    {{ sum_into_legs('cash_and_hedges', ['reinvestment_gain', 'unhedged_value']) }}
),

-- Gains are in the leg's own currency.
legs as (
    select
        * replace (
            coalesce(reinvestment_gain, 0) as reinvestment_gain,
            coalesce(unhedged_value, 0) as unhedged_value
        ),
        price_gain + coupon_gain + principal_gain + inflation_gain + coalesce(reinvestment_gain, 0) as local_gain
    from leg_gains
    left join leg_cash_and_hedges using (leg_id, price_date)
    inner join rates using (leg_id, price_date)
)

select
    index_id,
    price_date as level_date,
    {% for part in ['price', 'coupon', 'principal', 'reinvestment', 'inflation'] -%}
        100 * sum({{ part }}_gain * opening_rate / index_value) as mtd_{{ part }}_return_pct,
    {% endfor -%}
    100 * sum({{ currency_gain('(market_value + local_gain)') }} / index_value) as mtd_currency_return_pct
from legs
group by index_id, price_date
