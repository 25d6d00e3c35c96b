-- Our rule: a day is held if much of an index has no fresh price while its market is open.
with days as (
    select * from {{ ref('int_days_to_check') }}
),

input_rows as (
    select * from {{ ref('stg_prices') }}
    where {{ near_days_to_check('price_date') }}
),

indices as (
    select * from {{ ref('indices') }}
    where family != 'composite'
),

prices as (
    select
        *,
        clean_price = lag(clean_price) over (partition by bond_id order by price_date) as is_unchanged
    from {{ ref('int_prices_to_check') }}
),

-- Yesterday's file under today's date: a whole market that was moving stands still.
repeated_days as (
    select
        market,
        price_date
    from prices
    where quote_date = price_date and due_date = price_date
    group by market, price_date
    qualify
        bool_and(is_unchanged)
        and count(is_unchanged) >= {{ parameter('hold_repeated_bonds', 'prices.price_date') }}
        and lag(avg(is_unchanged::integer)) over (partition by market order by price_date) < 0.5
),

stale as (
    select
        prices.*,
        repeated_days.market is not null and prices.quote_date = prices.price_date as is_repeated
    from prices
    left join repeated_days using (market, price_date)
    where prices.is_new is not null and (prices.quote_date < prices.due_date or is_repeated)
),

stale_shares as (
    select
        constituents.index_id,
        stale.price_date,
        100 * sum(constituents.weight) as stale_pct,
        count(*) as bond_count,
        bool_or(stale.market_is_silent) as market_is_silent,
        bool_or(stale.is_repeated) as is_repeated,
        min(stale.quote_date) as oldest_date,
        arg_max(stale.bond_id, (constituents.weight, stale.bond_id)) as largest_bond_id
    from {{ ref('index_constituents') }} as constituents
    inner join stale on constituents.bond_id = stale.bond_id and constituents.rebalance_date = stale.rebalance_date
    semi join days on constituents.index_id = days.index_id and stale.price_date = days.level_date
    where {{ near_days_to_check('constituents.rebalance_date') }}
    group by constituents.index_id, stale.price_date
),

-- A few bonds can be much of a narrow index, so there they hold a day only if their whole market is missing.
-- One index a day is named: the one with the most such bonds.
held_days as (
    select stale_shares.*
    from stale_shares
    inner join indices on stale_shares.index_id = indices.index_id
    where stale_shares.stale_pct > {{ parameter('hold_stale_pct', 'stale_shares.price_date') }}
        and (
            stale_shares.bond_count >= {{ parameter('hold_stale_bonds', 'stale_shares.price_date') }}
            or stale_shares.market_is_silent
            or indices.parent_id is null and (
                stale_shares.bond_count > 1
                or stale_shares.price_date - stale_shares.oldest_date
                > {{ parameter('stale_price_days', 'stale_shares.price_date') }}
            )
        )
    qualify
        row_number() over (
            partition by indices.family, stale_shares.price_date
            order by stale_shares.bond_count desc, indices.parent_id is not null, stale_shares.index_id asc
        ) = 1
),

-- The row to look at is the first of the day, or of the next day with a price: it may bear the wrong date.
first_rows as (
    select
        price_date as row_date,
        universe,
        arg_min(bond_id, bond_id) as bond_id,
        arg_min(price_priority, bond_id) as priority
    from prices
    where quote_date = price_date
    group by price_date, universe
),

pointed as (
    select
        held_days.*,
        stale.quote_date,
        first_rows.row_date,
        first_rows.bond_id as row_bond_id,
        first_rows.priority
    from held_days
    inner join stale on held_days.largest_bond_id = stale.bond_id and held_days.price_date = stale.price_date
    asof left join first_rows on stale.universe = first_rows.universe and stale.price_date <= first_rows.row_date
)

select
    'stale_prices' as check_name,
    pointed.index_id,
    pointed.price_date as hold_date,
    pointed.largest_bond_id as subject,
    input_rows.source_file as file,
    input_rows.source_row as "row",
    concat(
        format(
            '{:.0f}% of {} ({} bond(s)) has no fresh price on {}, though its market is open. ',
            pointed.stale_pct, pointed.index_id, pointed.bond_count, pointed.price_date
        ),
        if(
            pointed.is_repeated,
            'Every price repeats the one before. Is this an old file under a new date?',
            format(
                'The largest is {}, last priced on {}. Are prices missing, or is this row ({} on {}) misdated?',
                pointed.largest_bond_id, pointed.quote_date, pointed.row_bond_id, pointed.row_date
            )
        )
    ) as message
from input_rows
right join pointed  -- noqa: CV08
    on input_rows.bond_id = pointed.row_bond_id
        and input_rows.price_date = pointed.row_date
        and input_rows.priority = pointed.priority
