-- The first and last calculation day on which each universe has a price. Its indices run to the last. An index of
-- both universes is `mixed`, and runs while both have prices.
with quoted_months as (
    select * from {{ ref('int_quoted_months') }}
),

terms as (
    select * from {{ ref('int_bond_terms') }}
),

priced as (
    select
        terms.universe,
        min(quoted_months.first_price_date) as first_price_date,
        max(quoted_months.last_price_date) as last_price_date
    from quoted_months
    inner join terms using (bond_id)
    group by terms.universe
)

select * from priced
union all
select 'mixed' as universe, max(first_price_date) as first_price_date, min(last_price_date) as last_price_date
from priced
having count(*) = 2 and max(first_price_date) <= min(last_price_date)
