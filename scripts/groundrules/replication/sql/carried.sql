-- What $held_pars of $held_ids have become between two rebalances: the par that is left or was received in an exchange,
-- and as CASH what they paid, in $currency at the rates of $day. $bought_pars were bought at the first of the two.
with recursive bought as (
    select
        unnest($held_ids::varchar[]) as bond_id,
        unnest($held_pars::double[]) as par,
        unnest($bought_pars::double[]) as new_par
),

opening as (
    select bought.*, coalesce(states.par_factor, 1) as par_factor, states.coupon_date, states.ex_dividend_coupon
    from bought
    left join intermediate.int_bond_states as states
        on bought.bond_id = states.bond_id and $opening_date >= states.state_start and $opening_date < states.state_end
),

lots as (
    select bond_id, par / par_factor as units, $opening_date as from_date, false as is_received from opening
    where par > 0
    union all
    select receipts.priced_bond_id, lots.units * receipts.par_given / receipts.par_factor, receipts.from_date, true
    from lots
    inner join intermediate.int_receipts as receipts
        on lots.bond_id = receipts.old_bond_id and receipts.from_date between lots.from_date + 1 and $settlement_date
    where receipts.par_factor > 0
),

-- A coupon stays with whoever held the bond when it went ex-dividend.
paid as (
    select lots.bond_id, lots.units * (flows.interest_paid + flows.principal_paid + flows.uplift_paid) / 100 as amount
    from lots
    inner join intermediate.int_cash_flows as flows using (bond_id)
    where flows.payment_date <= $settlement_date
        and (
            flows.payment_date > lots.from_date
            or (flows.payment_date = lots.from_date and lots.is_received and flows.event_number > 0)
        )
    union all
    select bond_id, -new_par * ex_dividend_coupon / 100 * if(is_quoted_indexed, 1, coalesce(coupon_ratio, 1)) as amount
    from opening
    left join intermediate.int_indexed_coupons using (bond_id, coupon_date)
),

spots as (
    select currency, spot from intermediate.int_spot_rates
    where calendar_date = $day
)

select lots.bond_id, round(sum(lots.units * coalesce(states.par_factor, 1)), 6) as par
from lots
left join intermediate.int_bond_states as states
    on lots.bond_id = states.bond_id and $settlement_date >= states.state_start and $settlement_date < states.state_end
group by lots.bond_id
union all
select
    'CASH_' || $currency as bond_id,
    round(coalesce(sum(paid.amount * if(terms.currency = $currency, 1, home.spot / spots.spot)), 0), 2) as par
from paid
inner join bond_terms as terms using (bond_id)
left join spots using (currency)
left join spots as home on home.currency = $currency
