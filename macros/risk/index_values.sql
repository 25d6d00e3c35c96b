{# The weights of an index's risk: the market values of the bonds that earn the day's return. #}

{#
    A query for each row of `bond_days`, which are from int_bond_risk, in each basket that holds it, with its
    market_value there. An index's first day has its first profile.
#}
{% macro held_in_baskets(bond_days) -%}
    with held as (
        select
            priced_segment_id as segment_id,
            rebalance_date,
            basket_id,
            units * par_factor as units,
            is_owed_coupon or opening_dividend = 0 as is_owed_coupon
        from {{ ref('int_position_segments') }}
        where par_factor > 0
            and {{ in_risk_months('(rebalance_date + 1)') }}
            and rebalance_date >= (select min(month_end) - 31 from {{ bond_days }})
        union all
        select
            bond_days.segment_id,
            positions.as_of_date as rebalance_date,
            positions.basket_id,
            positions.par / 100 as units,
            positions.is_owed_coupon
        from {{ ref('int_positions') }} as positions
        semi join {{ ref('int_bond_indices') }} as indices on positions.as_of_date = indices.start_date
        inner join {{ bond_days }} as bond_days
            on positions.bond_id = bond_days.bond_id and positions.as_of_date = bond_days.settlement_date
        where positions.as_of_date = bond_days.month_end and {{ in_risk_months('positions.as_of_date') }}
    )

    select
        held.rebalance_date,
        held.basket_id,
        bond_days.*,
        held.units * (bond_days.dirty_price + if(held.is_owed_coupon, bond_days.ex_dividend_coupon, 0))
        * bond_days.price_ratio as market_value
    from held
    inner join {{ bond_days }} as bond_days using (segment_id)
    where bond_days.settlement_date >= held.rebalance_date
{%- endmacro %}


{# A query that adds index_id, and the spot_rate into that index's currency, to sums by leg_id and price_date. #}
{% macro with_spot_rates(sums) -%}
    select
        legs.index_id,
        sums.*,
        if(sums.price_date > legs.rebalance_date, rates.spot_rate, legs.opening_rate) as spot_rate
    from {{ sums }} as sums
    inner join {{ ref('int_legs') }} as legs on sums.leg_id = legs.leg_id
    inner join {{ ref('int_bond_indices') }} as indices on legs.index_id = indices.index_id
    left join (
        select * from {{ ref('int_leg_rates') }}
        where {{ in_risk_months('price_date') }} and price_date in (select price_date from {{ sums }})
    ) as rates on sums.leg_id = rates.leg_id and sums.price_date = rates.price_date
    where (sums.price_date > legs.rebalance_date or legs.rebalance_date = indices.start_date)
        and sums.price_date <= indices.end_date
{%- endmacro %}
