-- The fingerprints of int_due_months. A model that follows that list may read only what is covered here.

with closes as (
    select * from {{ ref('int_month_closes') }}
),

months as (
    select distinct month_end from {{ ref('int_calendar') }}
    where month_end between (select last_day(min(dates.first_price_date)) from {{ ref('int_universe_dates') }} as dates)
        and (select last_day(max(dates.last_price_date)) from {{ ref('int_universe_dates') }} as dates)
),

segments as not materialized (
    select *, rebalance_date + 1 as day from {{ ref('int_segments') }}
),

holdings as not materialized (
    select * from {{ ref('int_holdings') }}
    where as_of_date in (select closes.as_of_date from closes)
),

legs as (
    select distinct index_id, as_of_date, currency from {{ ref('int_leg_baskets') }}
    where as_of_date in (select closes.as_of_date from closes)
),

calendar as (
    select * from {{ ref('int_calendar') }}
    where is_calculation_day
),

fund_dates as (
    select portfolio_id, holding_date, sum(hash(portfolio_id, holding_date, bond_id, par)) as digest
    from {{ ref('stg_portfolio_holdings') }}
    group by portfolio_id, holding_date
),

-- A holding date that is no calculation day goes by the one before it.
funds as (
    select
        portfolio_id,
        portfolios.benchmark_id,
        coalesce(calendar.calendar_date, {{ dawn() }}) as day,
        fund_dates.holding_date,
        fund_dates.digest
    from fund_dates
    asof left join calendar on fund_dates.holding_date >= calendar.calendar_date
    inner join {{ ref('stg_portfolios') }} as portfolios using (portfolio_id)
),

bought as (
    select
        bond_id,
        min(funds.day) as day
    from {{ ref('stg_portfolio_holdings') }}
    inner join funds using (portfolio_id, holding_date)
    group by bond_id
),

fund_bonds as (
    select * from bought
    union all
    select
        predecessors.bond_id,
        greatest(bought.day, predecessors.received_date) as day
    from bought
    inner join {{ ref('int_predecessors') }} as predecessors on bought.bond_id = predecessors.old_bond_id
),

-- What reaches its own month alone.
own_month as (
    select month_end as day, hash(bond_id, priority, price_digest) as digest from {{ ref('int_quoted_months') }}
    union all
    select price_date as day, {{ row_digest() }} as digest from {{ ref('int_carried_prices') }}
    union all
    select day, hash(segment_id, bond_id, priced_bond_id, state_start, opening_price, is_owed_coupon) as digest
    from segments
    union all
    select as_of_date as day, hash(closes) as digest from closes
    union all
    select price_date as day, hash(price_date, currency, curve_date, digest) as digest from {{ ref('int_curve_days') }}
    union all
    select
        greatest(groups.as_of_date, fund_bonds.day) as day,
        hash(
            bond_id, groups.as_of_date, groups.fixing_date, groups.issuer_id, groups.country, groups.equity_parent_id,
            groups.icb_industry, groups.quality_score, groups.life_months
        ) as digest
    from {{ ref('int_bond_rules') }} as groups
    inner join fund_bonds using (bond_id)
    where groups.as_of_date >= fund_bonds.day - day(fund_bonds.day)::integer
        and groups.as_of_date in (select closes.as_of_date from closes)
),

-- A profile closes one month and opens the next, and so do its rates.
and_next_month as (
    select
        as_of_date as day,
        hash(
            as_of_date, bond_id, cell_id, issuer_id, equity_parent_id, par, clean_price, owed_coupon > 0,
            quality_score, round(value_share, 12)
        ) as digest
    from holdings
    union all
    select as_of_date as day, hash(as_of_date, bond_id, basket_id) as digest from {{ ref('int_positions') }}
    where as_of_date in (select closes.as_of_date from closes)
    union all
    select as_of_date as day, hash(as_of_date, index_id, currency) as digest from legs
    union all
    select calendar_date as day, {{ row_digest() }} as digest from {{ ref('int_spot_rates') }}
    union all
    select calendar_date as day, {{ row_digest() }} as digest from {{ ref('int_forward_rates') }}
    union all
    select calendar_date as day, hash(currency, calendar_date, rate) as digest from {{ ref('int_deposit_rates') }}
    where rate is not null
    union all
    select price_date as day, hash(currency, price_date, digest) as digest from {{ ref('int_curve_days') }}
    where settlement_date = month_end
),

events as (
    select
        *,
        least(known_date, event_date) as day
    from {{ ref('int_par_events') }}
    where kind != 'pik'
),

first_events as (
    select
        bond_id,
        min(day) as day
    from events
    where kind != 'maturity'
    group by bond_id
),

-- Each fact about a bond, with the day from which it can be known. An amount counts here for the share that a
-- redemption takes; the profile has it in the par.
bond_facts as (
    select bond_id, {{ dawn() }} as day, {{ row_digest() }} as digest from {{ ref('int_bond_terms') }}
    union all
    select bond_id, {{ dawn() }} as day, {{ row_digest() }} as digest from {{ ref('stg_call_schedule') }}
    union all
    select bond_id, announce_date as day, {{ row_digest() }} as digest from {{ ref('stg_coupon_steps') }}
    union all
    select bond_id, day, hash(bond_id, day, event_date, kind, amount, price, new_bond_id, is_followed) as digest
    from events
    union all
    select bond_id, event_date as day, hash(bond_id, event_date, redeemed_share) as digest
    from {{ ref('int_redemptions') }}
    where redeemed_share != calculated_share
    union all
    select bond_id, default_date as day, hash(bond_id, default_date) as digest from {{ ref('int_defaults') }}
    union all
    select bond_id, end_date as day, hash(end_date, bond_id) as digest from {{ ref('int_defaults') }}
    union all
    select
        bond_id,
        greatest(amounts.effective_date, first_events.day) as day,
        hash(bond_id, amounts.effective_date, amounts.announce_date, amounts.amount, amounts.set_aside_from) as digest
    from {{ ref('int_amounts') }} as amounts
    inner join first_events using (bond_id)
),

first_days as (
    select
        bond_id,
        min(day) as day
    from (
        select priced_bond_id as bond_id, day from segments
        union all
        select bond_id, as_of_date as day from holdings
        union all
        select old_bond_id as bond_id, received_date as day from {{ ref('int_predecessors') }}
        union all
        select bond_id, day from fund_bonds
    )
    group by bond_id
),

-- What reaches every month from its day on.
and_later_months as (
    select greatest(bond_facts.day, first_days.day) as day, bond_facts.digest from bond_facts
    inner join first_days using (bond_id)
    union all
    select min(as_of_date) as day, hash(index_id, min(as_of_date)) as digest from legs
    group by index_id
    {%- for table in ['country_scores', 'sovereign_ratings'] %}
        union all
        select effective_date as day, {{ row_digest() }} as digest from {{ ref('stg_' ~ table) }}
    {%- endfor %}
    union all
    select day, hash(benchmark_id, digest) as digest from funds
    union all
    -- A fund's segments hold the running sum of deposit interest, which every earlier rate is part of.
    select
        greatest(calendar_date, (select min(funds.day) from funds)) as day,
        hash(calendar_date, currency, rate) as digest
    from {{ ref('int_deposit_rates') }}
    where rate is not null and exists (select 1 from funds)
    union all
    select {{ dawn() }} as day, {{ row_digest() }} as digest from {{ ref('stg_custom_indices') }}
    union all
    select {{ dawn() }} as day, digest from ({{ seed_digests() }})
),

reaches as (
    {% for name, reach in [
        ('own_month', 'month_end'), ('and_next_month', 'last_day(month_end + 1)'), ('and_later_months', never())
    ] -%}
        select last_day(day) as month_end, {{ reach }} as last_month_end, sum(digest) as digest
        from {{ name }}
        group by month_end
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

select
    months.month_end,
    sum(reaches.digest)::varchar as fingerprint
from months
inner join reaches on months.month_end between reaches.month_end and reaches.last_month_end
group by months.month_end
