-- The bonds that a step leaves out, because they cannot be valued at both its ends.
{{ kept_by_month('(rebalance_date + 1)') }}

with days as (
    select * from {{ ref('int_portfolio_days') }}
    where is_valuation_day and {{ in_due_months('(rebalance_date + 1)') }}
),

unpriced as (
    select
        carried.*,
        coalesce(carried.gap, 'it has no recent price') as cause,
        unnest([
            if(carried.settlement_date > carried.held_from, days.step_date, null),
            if(carried.settlement_date < carried.held_to, days.level_date, null)
        ]) as step_date
    from {{ ref('int_portfolio_carried_prices') }} as carried
    inner join days using (portfolio_id, rebalance_date, level_date)
    where carried.clean_price is null and carried.par != 0
),

unconverted as (
    select holdings.*, rates.opening_gap as cause, rates.level_date as step_date
    from {{ ref('int_portfolio_rates') }} as rates
    inner join days using (portfolio_id, rebalance_date, level_date)
    inner join {{ ref('int_portfolio_holdings') }} as holdings
        on rates.portfolio_id = holdings.portfolio_id
            and rates.rebalance_date = holdings.rebalance_date
            and rates.currency = holdings.currency
            and days.settlement_date between holdings.held_from and holdings.held_to - 1
    where rates.opening_gap is not null
)

select portfolio_id, rebalance_date, step_date, bond_id, arg_min(cause, (place, cause)) as gap
from (
    select *, 1 as place from unpriced
    union all by name
    select *, 2 as place from unconverted
) as found
where step_date is not null
group by portfolio_id, rebalance_date, step_date, bond_id
order by rebalance_date
