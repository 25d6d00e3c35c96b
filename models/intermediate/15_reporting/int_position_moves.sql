-- Each position on its way from one profile to the next. Basket 0 stands for none. Positions that stay as
-- they were are added up into one row a basket, without a bond, unless a tilt may yet reweight them.
{{ kept_by_month('as_of_date') }}

with closes as (
    select * from {{ ref('int_profile_closes') }}
    where {{ in_due_months('as_of_date') }}
),

bond_closes as (
    select * from {{ ref('int_bond_closes') }}
    where {{ in_due_months('price_date') }}
),

received as (
    select distinct price_date, new_bond_id from bond_closes
),

analytics as (
    select * from {{ ref('int_profile_analytics') }}
    where {{ in_due_months('as_of_date') }}
),

-- A bond is in one basket of a track at a time, and an index draws on one track.
baskets as (
    select
        baskets.basket_id,
        definitions.profile_id,
        baskets.country is not null as is_tilted,
        dense_rank() over (order by definitions.profile_id, baskets.style, baskets.cap_index_id) as track_id
    from {{ ref('int_baskets') }} as baskets
    inner join {{ ref('int_index_definitions') }} as definitions
        on baskets.index_ids[1] = definitions.index_id
),

{% for name, side in [('outgoing', 'opening_date'), ('incoming', 'as_of_date')] -%}

    {{ name }} as (
        select
            closes.as_of_date,
            closes.price_date,
            baskets.track_id,
            baskets.is_tilted,
            positions.bond_id,
            positions.basket_id,
            positions.par,
            positions.dirty_price
        from {{ ref('int_positions') }} as positions
        inner join baskets on positions.basket_id = baskets.basket_id
        inner join closes on baskets.profile_id = closes.profile_id and positions.as_of_date = closes.{{ side }}
    ),
{% endfor %}

paired as (
    select
        as_of_date,
        price_date,
        bond_id,
        coalesce(outgoing.basket_id, 0) as old_basket_id,
        coalesce(incoming.basket_id, 0) as new_basket_id,
        coalesce(outgoing.par, 0) as old_par,
        coalesce(incoming.par, 0) as new_par,
        incoming.dirty_price,
        coalesce(outgoing.is_tilted, incoming.is_tilted) as is_tilted
    from outgoing
    full join incoming using (as_of_date, price_date, track_id, bond_id)
),

-- What stays is valued at the same price on both sides, so that only a change of par is a trade.
valued as (
    select
        paired.*,
        paired.old_par * (
            coalesce(bond_closes.par_factor, 1) * coalesce(paired.dirty_price, bond_closes.closing_price)
            + coalesce(bond_closes.followed_value, 0)
        ) / 100 as old_value,
        -- The two sides of an exchange are one holding, and no trade.
        coalesce(bond_closes.new_bond_id, received.new_bond_id) as exchanged_into,
        paired.new_par * coalesce(paired.dirty_price, 0) / 100 as new_value,
        analytics.modified_duration,
        paired.is_tilted
        or paired.old_basket_id != paired.new_basket_id
        -- A cap's factor differs in its last bits from run to run.
        or abs(paired.new_par - paired.old_par) > 1e-12 * paired.old_par
        or exchanged_into is not null
        or bond_closes.par_factor != 1 as has_moved
    from paired
    left join bond_closes
        on paired.bond_id = bond_closes.bond_id and paired.price_date = bond_closes.price_date
    left join received on paired.bond_id = received.new_bond_id and paired.price_date = received.price_date
    left join analytics on paired.bond_id = analytics.bond_id and paired.as_of_date = analytics.as_of_date
)

select
    as_of_date,
    if(has_moved, bond_id, null) as bond_id,
    exchanged_into,
    old_basket_id,
    new_basket_id,
    sum(old_par) as old_par,
    sum(new_par) as new_par,
    sum(old_value) as old_value,
    sum(new_value) as new_value,
    sum(if(modified_duration is null, 0, new_value)) as new_yield_value,
    sum(new_value * modified_duration) as new_duration_sum
from valued
group by all
order by as_of_date
