-- The stretches in which a fund's units of a bond stay the same, so that a list which repeats the last adds no row.
-- Our reading: exchanged par becomes the new bond. As in an index, it keeps bond_id to the end of the month, and names
-- the new bond in priced_bond_id.
{%- set holding = 'portfolio_id, bond_id, priced_bond_id, received_date, was_repaid' %}

with recursive receipts as (
    select * from {{ ref('int_receipts') }}
),

paths as (
    select portfolio_id, bond_id, bond_id as priced_bond_id, null::date as received_date, held_from, held_to, units
    from {{ ref('int_portfolio_lots') }}
    where bond_id in (select receipts.old_bond_id from receipts) and not was_repaid
    union all
    select
        paths.portfolio_id,
        if(last_day(paths.received_date) = last_day(receipts.from_date), paths.bond_id, paths.priced_bond_id)
            as bond_id,
        receipts.priced_bond_id,
        receipts.from_date as received_date,
        receipts.from_date - 1 as held_from,
        paths.held_to,
        paths.units * receipts.par_given / receipts.par_factor as units
    from paths
    inner join receipts
        on paths.priced_bond_id = receipts.old_bond_id
            and receipts.from_date between paths.held_from + 1 and paths.held_to
    where receipts.par_factor > 0
),

lots as (
    select portfolio_id, bond_id, bond_id as priced_bond_id, was_repaid, held_from, held_to, units
    from {{ ref('int_portfolio_lots') }}
    union all by name
    select * replace (least(held_to, last_day(received_date)) as held_to), false as was_repaid from paths
    where received_date is not null
    union all by name
    select
        * replace (priced_bond_id as bond_id, null as received_date, last_day(received_date) as held_from),
        false as was_repaid
    from paths
    where last_day(received_date) < held_to
),

-- Decimals add up exactly, so a lot that ends takes away just what it brought.
changes as (
    select
        {{ holding }},
        edges.sign * lots.units::decimal(38, 12) as change,
        if(edges.sign = 1, lots.held_from, lots.held_to) as change_date
    from lots
    cross join (values (1), (-1)) as edges (sign)
),

netted as (
    select {{ holding }}, change_date, sum(change) as change from changes
    group by {{ holding }}, change_date
    having sum(change) != 0
),

spells as (
    select
        {{ holding }},
        change_date as held_from,
        lead(change_date) over in_order as held_to,
        (sum(change) over in_order)::double as units,
        change::double as change
    from netted
    window in_order as (partition by {{ holding }} order by change_date)
)

select * exclude (change) from spells
where abs(units) > {{ par_rounding('change') }}
