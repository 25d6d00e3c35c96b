-- Russell 3000 Fixed Income 4.1.1: the links from a bond's issuer up to its equity member. For an issuer that
-- reaches none, every link that was tried.
{{ config(materialized='view') }}

with bonds as (
    select * from {{ stored('int_bond_rules') }}
    where universe = 'corporate' and not is_preview
),

paths as (
    select * from {{ stored('int_ownership_paths') }}
    where not is_cycle and not is_too_long
),

parents as (
    select * from {{ stored('int_issuer_parents') }}
    where is_us_chain
),

ownership as (
    select * from {{ stored('stg_ownership') }}
),

control_links as (
    select * from {{ stored('int_control_links') }}
),

entities as (
    select * from {{ stored('stg_entities') }}
),

-- The issuer and each company that controls it, with the next one on the way to the member.
reached as (
    select
        bonds.bond_id,
        bonds.rebalance_date,
        paths.owner_id,
        parents.equity_parent_id,
        list_position(parents.ownership_path, paths.owner_id) as path_position,
        parents.ownership_path[path_position + 1] as next_owner_id,
        min(paths.link_count) + 1 as step
    from bonds
    inner join paths
        on bonds.issuer_id = paths.issuer_id
            and bonds.as_of_date between paths.first_as_of_date and paths.last_as_of_date
    left join parents on bonds.issuer_id = parents.issuer_id and bonds.as_of_date = parents.as_of_date
    group by all
)

select
    reached.bond_id,
    reached.rebalance_date,
    coalesce(reached.path_position, reached.step)::integer as step,
    ownership.child_id,
    children.name as child_name,
    children.country as child_country,
    ownership.parent_id,
    owners.name as parent_name,
    ownership.relationship,
    ownership.voting_pct,
    control_links.child_id is not null as gives_control,
    coalesce(ownership.parent_id = reached.equity_parent_id, false) as is_equity_parent,
    {{ input_rows(['ownership']) }} as input_rows
from reached
inner join ownership
    on reached.owner_id = ownership.child_id
        and reached.rebalance_date >= coalesce(ownership.valid_from, {{ dawn() }})
        and reached.rebalance_date < coalesce(ownership.valid_to, {{ never() }})
left join control_links
    on ownership.source_file = control_links.source_file
        and ownership.source_row = control_links.source_row
        and reached.rebalance_date between control_links.first_as_of_date and control_links.last_as_of_date
left join entities as children on ownership.child_id = children.entity_id
left join entities as owners on ownership.parent_id = owners.entity_id
where reached.equity_parent_id is null or ownership.parent_id = reached.next_owner_id
