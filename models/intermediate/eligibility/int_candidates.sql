-- Each profile considers the bonds of its universe that have been announced and had not matured before its month.
{{ config(materialized='view') }}

with terms as (
    select * from {{ ref('int_bond_terms') }}
),

rules as (
    select * from {{ ref('int_profile_rules') }}
),

histories as (
    select * from {{ ref('int_par_histories') }}
)

select
    rules.as_of_date,
    rules.rebalance_date,
    rules.fixing_date,
    rules.is_preview,
    terms.bond_id,
    terms.universe,
    terms.country,
    terms.life_end_date,
    terms.universe = 'government' and list_contains(rules.free_float_values, terms.country) as is_free_float,
    histories.amount_rows,
    histories.par_events,
    histories.sinks
from terms
inner join histories using (bond_id)
inner join rules
    on terms.universe = rules.universe
        and least(terms.announce_date, terms.issue_date) <= rules.as_of_date
        and coalesce(last_day(terms.maturity_date), {{ never() }}) >= rules.rebalance_date
