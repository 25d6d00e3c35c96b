-- The holdings in force in each month. Our reading: a fund is owed an ex-dividend coupon if it held the bond on the day
-- before it went ex-dividend. Where that day is before the fund's first, it is owed the coupon if its benchmark is.
{{ kept_by_month('(rebalance_date + 1)') }}

with given as not materialized (
    select * from {{ ref('stg_portfolio_holdings') }}
    where par > 0
),

months as (
    select
        portfolio_id,
        profile_id,
        holding_date,
        held_from,
        rebalance_date,
        max(settlement_date) as held_to
    from {{ ref('int_portfolio_days') }}
    group by portfolio_id, profile_id, holding_date, held_from, rebalance_date
),

periods as (
    select
        portfolio_id,
        holding_date,
        held_from,
        min(rebalance_date) as first_rebalance_date
    from months
    group by portfolio_id, holding_date, held_from
),

holdings as (
    select
        months.*,
        given.bond_id,
        given.par
    from given
    inner join months using (portfolio_id, holding_date)
    where {{ in_due_months('(months.rebalance_date + 1)') }}
),

ex_dividend_periods as (
    select
        bond_id,
        min(state_start) as ex_date,
        max(state_end) as end_date
    from {{ ref('int_bond_states') }}
    where ex_dividend_coupon > 0
    group by bond_id, coupon_date
),

ex_dividend as (
    select
        holdings.*,
        periods.first_rebalance_date,
        ex_dividend_periods.ex_date
    from holdings
    inner join periods using (portfolio_id, held_from)
    inner join ex_dividend_periods
        on holdings.bond_id = ex_dividend_periods.bond_id
            and holdings.held_from >= ex_dividend_periods.ex_date
            and holdings.held_from < ex_dividend_periods.end_date
),

owed as (
    select
        ex_dividend.portfolio_id,
        ex_dividend.held_from,
        ex_dividend.rebalance_date,
        ex_dividend.bond_id
    from ex_dividend
    asof left join periods as before
        on ex_dividend.portfolio_id = before.portfolio_id and ex_dividend.ex_date > before.held_from
    left join given as earlier
        on before.portfolio_id = earlier.portfolio_id
            and before.holding_date = earlier.holding_date
            and ex_dividend.bond_id = earlier.bond_id
    left join {{ ref('int_holdings') }} as constituents
        on ex_dividend.profile_id = constituents.profile_id
            and ex_dividend.first_rebalance_date = constituents.as_of_date
            and ex_dividend.bond_id = constituents.bond_id
    where earlier.bond_id is not null
        or (
            before.held_from is null
            and (constituents.owed_coupon > 0 or constituents.as_of_date < ex_dividend.ex_date)
        )
)

select
    holdings.* exclude (profile_id, holding_date),
    owed.bond_id is not null as is_owed_coupon
from holdings
left join owed using (portfolio_id, held_from, rebalance_date, bond_id)
order by holdings.rebalance_date
