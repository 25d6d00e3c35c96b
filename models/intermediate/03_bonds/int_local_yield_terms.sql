-- The government bonds whose market quotes a yield of its own, with the terms that such a yield needs.
with terms as (
    select
        *,
        case when security_type = 'bill' then 'bill' when coupon_type = 'zero' then 'zero' else 'coupon' end
            as instrument
    from {{ ref('int_bond_terms') }}
    where is_local_currency and has_fixed_cash_flows and not is_floater
)

select
    terms.bond_id,
    conventions.method,
    conventions.days_a_year,
    terms.coupon_rate,
    terms.maturity_date,
    terms.redemption_price,
    coalesce(terms.period_days, 365 / terms.coupon_frequency) as period_days
from terms
inner join {{ ref('yield_conventions') }} as conventions using (country, instrument)
where conventions.method != 'standard'
