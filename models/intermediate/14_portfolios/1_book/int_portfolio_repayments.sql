-- A month's last calculation day settles on its last calendar day. Our reading: a bond that is listed on the one, and
-- repaid by the other, is the cash that it pays in between.
with lists as (
    select * from {{ ref('int_portfolio_lists') }}
    where is_used and holding_date between level_date and settlement_date - 1
),

repaid as (
    select
        dates.holding_date,
        flows.bond_id,
        sum(flows.interest_paid + flows.principal_paid + flows.uplift_paid) / sum(flows.par_redeemed) as price
    from (select distinct holding_date, settlement_date from lists) as dates
    inner join {{ ref('int_cash_flows') }} as flows
        on flows.payment_date between dates.holding_date + 1 and dates.settlement_date
    group by dates.holding_date, flows.bond_id
    having min(flows.par_factor) = 0
        and max(flows.par_exchanged) = 0
        and count(flows.interest_paid + flows.principal_paid + flows.uplift_paid) = count(*)
)

select portfolio_id, holding_date, bond_id, terms.currency, sum(given.par * repaid.price / 100) as amount
from {{ ref('stg_portfolio_holdings') }} as given
semi join lists using (portfolio_id, holding_date)
inner join repaid using (holding_date, bond_id)
inner join {{ ref('int_bond_terms') }} as terms using (bond_id)
where terms.is_valued and given.par > 0
group by portfolio_id, holding_date, bond_id, terms.currency
