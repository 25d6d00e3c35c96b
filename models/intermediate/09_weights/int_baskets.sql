-- Cells that are in the same indices, on the same terms, form a basket. Returns are summed once a basket and day,
-- and each index adds up its baskets, so no bond-day is ever joined to an index.
with definitions as (
    select * from {{ ref('int_index_definitions') }}
),

index_cells as (
    select * from {{ ref('int_index_cells') }}
),

cells as (
    select * from {{ ref('int_cells') }}
),

-- A style or a cap scales each bond by its own factor, so those indices get baskets of their own.
uses as (
    select
        cells.cell_id,
        cells.currency,
        definitions.style,
        definitions.cap_index_id,
        list(definitions.index_id order by definitions.index_id) as index_ids,
        bool_or(definitions.reinvests_cash) as reinvests_cash,
        bool_or(definitions.is_hedged and definitions.value_currency != cells.currency) as is_hedged,
        -- A tilt scales by country and maturity bucket.
        if(count(definitions.tilt_index_id) > 0, cells.country, null) as country,
        if(count(definitions.tilt_index_id) > 0, cells.maturity_bucket, null) as maturity_bucket
    from definitions
    inner join index_cells on definitions.index_id = index_cells.index_id
    inner join cells on index_cells.cell_id = cells.cell_id
    group by
        cells.cell_id, cells.currency, cells.country, cells.maturity_bucket, definitions.style, definitions.cap_index_id
),

baskets as (
    select
        * exclude (cell_id),
        list(cell_id) as cell_ids
    from uses
    group by all
)

select
    -- The same basket has the same id in every build.
    hash(index_ids, currency, country, maturity_bucket) as basket_id,
    *
from baskets
