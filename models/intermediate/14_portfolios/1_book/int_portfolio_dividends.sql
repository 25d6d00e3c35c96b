-- The coupons that a fund is not owed, because it took the bond on ex-dividend. For a sale the amount is negative: the
-- fund keeps that coupon. Our reading: a listed bond is owed its coupon if the fund held it on the day before it went
-- ex-dividend. Where that day is before the fund's first, it is owed the coupon if its benchmark is.
with ex_dividend as (
    select
        bond_id,
        state_start,
        state_end,
        coupon_date,
        ex_dividend_coupon,
        min(state_start) over (partition by bond_id, coupon_date) as ex_date
    from {{ ref('int_bond_states') }}
    where ex_dividend_coupon > 0
),

lots as (
    select lots.*, ex_dividend.* exclude (bond_id)
    from {{ ref('int_portfolio_lots') }} as lots
    inner join ex_dividend
        on lots.bond_id = ex_dividend.bond_id
            and lots.held_from >= ex_dividend.state_start
            and lots.held_from < ex_dividend.state_end
),

funds as (
    select portfolio_id, benchmark_id, min(settlement_date) as first_date from {{ ref('int_portfolio_days') }}
    group by portfolio_id, benchmark_id
),

constituents as (
    select indices.benchmark_id, holdings.as_of_date, holdings.bond_id, holdings.owed_coupon
    from {{ ref('int_holdings') }} as holdings
    semi join lots using (bond_id)
    inner join {{ ref('int_benchmarks') }} as indices using (profile_id)
),

not_held as (
    select lots.* from lots
    anti join {{ ref('int_portfolio_spells') }} as spells
        on lots.is_listed
            and lots.portfolio_id = spells.portfolio_id
            and lots.bond_id = spells.priced_bond_id
            and lots.ex_date between spells.held_from + 1 and spells.held_to
),

not_owed as (
    select not_held.* from not_held
    inner join funds using (portfolio_id)
    anti join constituents
        on funds.benchmark_id = constituents.benchmark_id
            and date_trunc('month', not_held.held_from + 1)::date - 1 = constituents.as_of_date
            and not_held.bond_id = constituents.bond_id
            and not_held.is_listed
            and not_held.ex_date <= funds.first_date
            and (constituents.owed_coupon > 0 or not_held.ex_date > constituents.as_of_date)
),

-- A list does not say which of its par was traded ex-dividend, so such a trade counts until the coupon is paid.
relisted as (
    select
        trades.portfolio_id,
        trades.bond_id,
        lists.settlement_date as held_from,
        lists.held_to,
        ex_dividend.coupon_date,
        trades.par,
        ex_dividend.ex_dividend_coupon
    from {{ ref('int_portfolio_trades') }} as trades
    inner join ex_dividend
        on trades.bond_id = ex_dividend.bond_id
            and trades.settlement_date >= ex_dividend.state_start
            and trades.settlement_date < ex_dividend.state_end
    inner join {{ ref('int_portfolio_lists') }} as lists
        on trades.portfolio_id = lists.portfolio_id
            and lists.settlement_date between trades.held_to and ex_dividend.coupon_date - 1
    anti join not_owed
        on trades.portfolio_id = not_owed.portfolio_id
            and trades.bond_id = not_owed.bond_id
            and lists.settlement_date = not_owed.held_from
            and not_owed.is_listed
    where lists.is_used and not lists.is_empty
)

select portfolio_id, bond_id, held_from, held_to, coupon_date, sum(par * ex_dividend_coupon / 100) as not_owed
from (
    select * from not_owed
    union all by name
    select * from relisted
) as amounts
group by portfolio_id, bond_id, held_from, held_to, coupon_date
