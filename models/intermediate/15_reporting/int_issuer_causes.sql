-- Russell 3000 Fixed Income 1.2 and 4.2: why an issuer's equity member, or that member's size, industry or
-- style, is not what it was a month ago.
with moves as (
    select distinct on (as_of_date, issuer_id)
        as_of_date,
        opening_date,
        rebalance_date,
        issuer_id,
        old_equity_parent_id,
        new_equity_parent_id
    from {{ ref('int_holding_moves') }}
    where universe = 'corporate' and old_module is not null and old_issuer_id = coalesce(new_issuer_id, old_issuer_id)
    order by as_of_date, issuer_id, is_optional, profile_id, bond_id
),

paths as (
    select * from {{ ref('int_ownership_paths') }}
    where not is_cycle and not is_too_long
),

members as (
    select * from {{ ref('int_equity_members') }}
),

ipos as (
    select * from {{ ref('stg_equity_members') }}
    where is_ipo
),

owners as (
    select
        {% for side, day in [('old', 'moves.opening_date'), ('new', 'moves.as_of_date')] -%}
            coalesce(list(paths.owner_id) filter (
                where {{ day }} between paths.first_as_of_date and paths.last_as_of_date
            ), []) as {{ side }}_owners,
        {% endfor -%}
        moves.*
    from moves
    inner join paths on moves.issuer_id = paths.issuer_id
    group by all
),

tested as (
    select
        owners.*,
        (owners.old_equity_parent_id is not distinct from owners.new_equity_parent_id) as has_same_parent,
        month(owners.rebalance_date) = {{ parameter('reconstitution_month', 'owners.rebalance_date') }}
            as is_reconstitution,
        exists(
            select 1 from members
            where members.entity_id = owners.new_equity_parent_id and members.as_of_date = owners.opening_date
        ) as was_member,
        exists(
            select 1 from ipos
            where ipos.entity_id = owners.new_equity_parent_id
                and ipos.valid_from between date_trunc('quarter', owners.as_of_date) and owners.as_of_date
        ) as is_ipo
    from owners
)

select
    as_of_date,
    issuer_id,
    case
        when has_same_parent then if(is_reconstitution, 'reconstitution', 'reclassified')
        when not list_has_all(old_owners, new_owners) then 'acquired'
        when not list_contains(new_owners, old_equity_parent_id) then 'spun off'
        when is_ipo and not was_member then 'IPO'
        when is_reconstitution then 'reconstitution'
        when new_equity_parent_id is not null and not was_member then 'joined the equity index'
        else 'left the equity index'
    end as issuer_cause
from tested
