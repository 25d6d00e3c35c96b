-- Russell 3000 Fixed Income 6.4.1: each bond's return in the index's currency, times its beginning-of-period
-- weight. A view: it has a row for every constituent.
{{ config(materialized='view') }}

with legs as (
    select * from {{ stored('int_leg_closes') }}
),

leg_baskets as (
    select * from {{ stored('int_leg_baskets') }}
),

positions as (
    select * from {{ stored('int_positions') }}
),

bonds as (
    select * from {{ stored('int_bond_closes') }}
),

cash_and_hedges as (
    select * from {{ stored('int_position_closes') }}
),

qualities as (
    select distinct
        score,
        index_quality,
        letter
    from {{ stored('rating_scale') }}
),

-- Gains are on 100 of beginning par.
gains as (
    select
        legs.* exclude (legs.price_date, legs.rebalance_date),
        bonds.* replace (
            bonds.coupon_gain + {{ spared_dividend('positions.is_owed_coupon') }} as coupon_gain,
            bonds.inflation_gain - case when positions.is_owed_coupon then 0 else bonds.dividend_uplift end
                as inflation_gain
        ),
        positions.dirty_price,
        positions.par * leg_baskets.tilt_factor * positions.dirty_price / 100 * legs.opening_rate
            as market_value,
        coalesce(cash_and_hedges.reinvestment_gain, 0) as reinvestment_gain,
        coalesce(cash_and_hedges.unhedged_value, 0) as unhedged_value
    from legs
    inner join leg_baskets
        on legs.leg_id = leg_baskets.leg_id
            and legs.index_id = leg_baskets.index_id
            and legs.rebalance_date = leg_baskets.as_of_date
    inner join positions
        on legs.rebalance_date = positions.as_of_date and leg_baskets.basket_id = positions.basket_id
    inner join bonds
        on legs.rebalance_date = bonds.rebalance_date
            and legs.price_date = bonds.price_date
            and positions.bond_id = bonds.bond_id
    left join cash_and_hedges
        on legs.rebalance_date = cash_and_hedges.rebalance_date
            and legs.price_date = cash_and_hedges.price_date
            and positions.basket_id = cash_and_hedges.basket_id
            and positions.bond_id = cash_and_hedges.bond_id
),

local_gains as (
    select
        *,
        market_value / index_value as weight,
        price_gain + coupon_gain + principal_gain + reinvestment_gain + inflation_gain as local_gain
    from gains
),

total_gains as (
    select
        *,
        {{ currency_gain('(dirty_price + local_gain)') }} / opening_rate as currency_gain
    from local_gains
)

select
    total_gains.index_id,
    total_gains.month_end,
    total_gains.bond_id,
    total_gains.price_date as level_date,
    total_gains.is_whole_month,
    total_gains.issuer_id,
    total_gains.equity_parent_id,
    total_gains.icb_industry,
    qualities.index_quality,
    qualities.letter as quality,
    total_gains.maturity_bucket,
    total_gains.country,
    total_gains.currency,
    total_gains.market_value,
    total_gains.weight,
    100 * (total_gains.local_gain + total_gains.currency_gain) / total_gains.dirty_price as return_pct,
    {% for part in return_parts()[:-1] -%}
        100 * total_gains.weight * total_gains.{{ part }}_gain / total_gains.dirty_price
            as {{ part }}_contribution_pct,
    {% endfor -%}
    total_gains.weight * return_pct as contribution_pct,
    total_gains.glic,
    total_gains.universe,
    100 * total_gains.weight * total_gains.inflation_gain / total_gains.dirty_price as inflation_contribution_pct
from total_gains
left join qualities on total_gains.quality_score = qualities.score
