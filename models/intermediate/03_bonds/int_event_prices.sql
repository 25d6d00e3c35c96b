-- A bond's last price on the day of each redemption or exchange. One that has no price yet takes that of the bond that
-- was exchanged into it.
{{ joins_as_written() }}

with events as (
    select bond_id, effective_date as event_date, kind = 'tender' and price is null as pays_last_price
    from {{ ref('stg_redemptions') }}
    union all
    select bond_id, effective_date as event_date, true as pays_last_price from {{ ref('stg_exchanges') }}
),

sources as materialized (
    select *, bond_id as quoted_bond_id, 0 as line_rank from events
    union
    select events.*, predecessors.old_bond_id as quoted_bond_id, predecessors.line_rank
    from events
    inner join {{ ref('int_predecessors') }} as predecessors
        on events.bond_id = predecessors.bond_id and events.event_date >= predecessors.received_date
)

select
    sources.bond_id,
    sources.event_date,
    bool_or(sources.pays_last_price) as pays_last_price,
    max(quotes.price_date) as last_price_date,
    arg_max(quotes.clean_price, quotes.price_date) as last_price
from {{ ref('int_quotes') }} as quotes
inner join sources on quotes.bond_id = sources.quoted_bond_id and quotes.price_date <= sources.event_date
group by sources.bond_id, sources.event_date, sources.line_rank
qualify row_number() over (partition by sources.bond_id, sources.event_date order by sources.line_rank) = 1
