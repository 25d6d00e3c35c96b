-- What cash earned and what a hedge left exposed, by the close of the month, on 100 of a position's beginning
-- par.
{{ kept_by_month('price_date') }}
{{ joins_as_written() }}

with closes as (
    select * from {{ ref('int_month_closes') }}
),

cash_and_hedges as (
    {% for model in ['int_position_interest', 'int_position_hedges'] -%}
        select days.* from {{ ref(model) }} as days
        semi join closes using (price_date)
        where {{ in_due_months('(days.rebalance_date + 1)') }} and {{ in_due_months('days.price_date') }}
        {% if not loop.last %}union all by name{% endif %}
    {% endfor %}
)

select
    rebalance_date,
    basket_id,
    bond_id,
    price_date,
    sum(reinvestment_gain) as reinvestment_gain,
    sum(unhedged_value) as unhedged_value
from cash_and_hedges
group by rebalance_date, basket_id, bond_id, price_date
order by rebalance_date
