-- What an exchange gives, and the new bond's running totals at that moment. It is received after that day's coupon, and
-- before that day's redemptions.
{%- set totals = paid_totals() %}

with cash_flows as (
    select * from {{ ref('int_cash_flows') }}
),

states as (
    select * from {{ ref('int_bond_states') }}
)

select
    exchanges.bond_id as old_bond_id,
    exchanges.new_bond_id as priced_bond_id,
    exchanges.payment_date as from_date,
    exchanges.par_exchanged as par_given,
    coalesce(max(later.factor_before), states.par_factor) as par_factor,
    {% for total in totals -%}
        states.{{ total }} - coalesce(sum(later.{{ total }}), 0) as {{ total }},
    {% endfor %}
from cash_flows as exchanges
inner join states on exchanges.new_bond_id = states.bond_id and exchanges.payment_date = states.state_start
left join cash_flows as later
    on exchanges.new_bond_id = later.bond_id
        and exchanges.payment_date = later.payment_date
        and later.event_number > 0
group by
    exchanges.bond_id, exchanges.new_bond_id, exchanges.payment_date, exchanges.par_exchanged, states.par_factor,
    states.{{ totals | join(', states.') }}
