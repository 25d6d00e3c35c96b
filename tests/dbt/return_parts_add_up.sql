-- The parts of a return add up to the change in level. For the indices without reinvestment or currency they also add
-- up to the weighted Figure 1 returns of the bonds, which are worked out apart from the parts.
{{ fails_with("The parts of an index's return do not add up to it.") }}
{#- A day's parts are shares of the month's opening level, which after a crash is many times the day before's. #}
{%- set size = 'greatest(daily_return_pct, 100 * (100 + daily_return_pct) / (100 + mtd_return_pct))' %}

with levels as (
    select * from {{ ref('index_levels') }}
    where mtd_price_return_pct is not null
),

month_ends as (
    select * from {{ ref('index_monthly_returns') }}
    where index_id in ('R3000FI', 'UST') and bond_count > 0
        and {{ in_due_months('month_end') }}
        and {{ is_as_calculated('month_end') }}
),

closing_returns as (
    select * from {{ ref('bond_daily') }}
    where settlement_date = last_day(settlement_date) and {{ in_due_months('price_date') }}
),

from_bonds as (
    select
        constituents.index_id,
        closing_returns.settlement_date as month_end,
        sum(constituents.weight * closing_returns.mtd_return_pct) as return_pct
    from {{ ref('index_constituents') }} as constituents
    inner join closing_returns
        on constituents.bond_id = closing_returns.bond_id
            and last_day(constituents.rebalance_date + 1) = closing_returns.settlement_date
    where constituents.index_id in ('R3000FI', 'UST')
    group by constituents.index_id, closing_returns.settlement_date
)

select
    index_id,
    level_date,
    'the level' as compared_with,
    daily_return_pct as return_pct,
    list_sum([
        {% for part in return_parts() -%}
            daily_{{ part }}_return_pct,
        {% endfor %}
    ]) as parts_pct
from levels
where daily_return_pct is not null and {{ returns_differ('parts_pct', 'daily_return_pct', 1e-9, size) }}
union all
select
    index_id,
    month_end as level_date,
    'the bonds' as compared_with,
    from_bonds.return_pct,
    month_ends.price_return_pct + month_ends.coupon_return_pct + month_ends.principal_return_pct
    + month_ends.inflation_return_pct as parts_pct
from month_ends
left join from_bonds using (index_id, month_end)
where {{ returns_differ('parts_pct', 'from_bonds.return_pct', 1e-8) }}
