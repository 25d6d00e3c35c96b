-- A linker's type does not say who issued it. It is a government bond if its issuer has government bonds or bills. Our
-- reading: where a country has none, the issuer with the most valued linkers, and nothing else, stands in.
with bonds as (
    select * from {{ ref('stg_bonds') }}
),

governments as (
    select distinct issuer_id, country from bonds
    where security_type in ('government', 'bill')
),

companies as (
    select issuer_id from bonds
    where security_type != 'inflation_linked'
    union
    select entity_id from {{ ref('stg_equity_members') }}
    union
    select child_id from {{ ref('stg_ownership') }}
),

assumed as (
    select
        bonds.issuer_id,
        bonds.country,
        arg_min(bonds.source_file, bonds.bond_id) as source_file,
        arg_min(bonds.source_row, bonds.bond_id) as source_row
    from bonds
    semi join {{ ref('int_linker_terms') }} as linkers on bonds.bond_id = linkers.bond_id and linkers.lacks is null
    anti join governments on bonds.country = governments.country
    anti join companies on bonds.issuer_id = companies.issuer_id
    group by bonds.issuer_id, bonds.country
    qualify row_number() over (partition by bonds.country order by count(*) desc, bonds.issuer_id) = 1
)

select distinct issuer_id, false as is_assumed from governments
union all by name
select distinct on (issuer_id) *, true as is_assumed from assumed
