-- Each valued linker's terms and days, with its base. Where none is given, that is the reference level of the day on
-- which interest starts.
{{ config(materialized='ephemeral') }}

select
    linkers.* replace (coalesce(linkers.base_inflation, at_start.reference_level) as base_inflation),
    if(linkers.base_inflation is null, at_start.lacks_month, null) as base_lacks_month,
    terms.maturity_date,
    terms.redemption_price,
    lives.first_date,
    lives.last_date
from {{ ref('int_linker_terms') }} as linkers
inner join {{ ref('int_linked_lives') }} as lives on linkers.bond_id = lives.bond_id
inner join {{ ref('int_bond_terms') }} as terms on linkers.bond_id = terms.bond_id
left join {{ ref('int_reference_inflation') }} as at_start
    on linkers.reference_id = at_start.reference_id and terms.accrual_start_date = at_start.calendar_date
