-- The lowest yield to a future call date, for each bond-day on which a call could be the worst outcome. It cannot be
-- when the price is clearly below par and the call price, unless coupons are uneven or the bond is a zero.
{%- set clearly_below_par = 99 %}

with bond_days as (
    select segment_id, state_id, price_date, clean_price, dirty_price, cycles_to_coupon from {{ ref('int_bond_returns') }}
),

workouts as (
    select * from {{ ref('int_workouts') }}
),

calls as (
    select
        calls.*,
        if(maturities.is_level and calls.exit_price >= 100, {{ clearly_below_par }}, 0) as lowest_price
    from workouts as calls
    inner join workouts as maturities on calls.state_id = maturities.state_id
    where calls.is_call and not maturities.is_call
),

solved as (
    {% for kind, condition in [('level', 'is_level'), ('listed', 'not is_level')] -%}
        {%- set priced -%}
            (select * from bond_days inner join calls using (state_id) where {{ condition }} and clean_price >= lowest_price)
        {%- endset -%}
        select segment_id, price_date, yield_pct from ({{ solve_yields(priced, kind) }})
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    segment_id,
    price_date,
    -- One call without a yield leaves the worst unknown.
    if(count(yield_pct) = count(*), min(yield_pct), null) as yield_pct
from solved
group by segment_id, price_date
