-- Each profile considers the bonds of its universe that have been announced and had not matured before its month.
-- Our reading: the new bond of an exchange counts as announced and issued from the day of the exchange.
-- It is stored because DuckDB shares out work by the rows of a table, and the bonds alone are too few to share.
{{ kept_by_month('as_of_date') }}

with received as (
    select
        bond_id,
        min(received_date) as received_date
    from {{ ref('int_predecessors') }}
    group by bond_id
),

terms as (
    select * from {{ ref('int_bond_terms') }}
    left join received using (bond_id)
),

rules as (
    select * from {{ ref('int_profile_rules') }}
    where is_home and {{ in_due_months('as_of_date') }}
),

classes as (
    select * from {{ ref('int_classifications') }}
)

select
    rules.as_of_date,
    rules.rebalance_date,
    rules.fixing_date,
    rules.is_preview,
    terms.bond_id,
    terms.universe,
    coalesce(terms.received_date <= rules.as_of_date, false) as is_received,
    classes.issuer_id,
    classes.country,
    classes.glic,
    classes.cobs,
    terms.life_end_date,
    list_contains(rules.free_float_values, classes.country) as is_free_float
from terms
inner join rules
    on terms.universe = rules.universe
        and least(terms.announce_date, terms.issue_date, terms.received_date) <= rules.as_of_date
        and coalesce(last_day(terms.maturity_date), {{ never() }}) >= rules.rebalance_date
inner join classes
    on terms.bond_id = classes.bond_id
        and rules.as_of_date >= classes.valid_from
        and rules.as_of_date < classes.valid_to
