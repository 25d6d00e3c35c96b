-- Each index's bonds on any day: those that earn the day's return, at the day's prices. Cash received in the month
-- stands beside the bond that paid it, outside the weights. A view: it has a row for every constituent and day.
{{ config(materialized='view') }}

-- A bond index holds itself, and a blend some of each of its indices.
with days as (
    select
        levels.index_id as holder_id,
        levels.index_id,
        levels.level_date,
        levels.settlement_date,
        greatest(date_trunc('month', levels.level_date)::date - 1, indices.start_date) as rebalance_date,
        1::double as scale,
        1::double as holder_rate
    from {{ stored('int_bond_index_levels') }} as levels
    inner join {{ stored('int_bond_indices') }} as indices on levels.index_id = indices.index_id
    union all
    select index_id, component_id, level_date, settlement_date, rebalance_date, closing_scale, spot_rate
    from {{ stored('int_blend_days') }}
    where is_listed
),

-- Par received in an exchange joins whatever the index already had of that bond.
held as (
    select
        holder_id as index_id,
        level_date,
        rebalance_date,
        priced_bond_id,
        min({
            'is_followed': is_followed, 'bond_id': bond_id, 'index_id': constituents.index_id, 'profile_id': profile_id
        }) as grouped_as,
        array_to_string(list_sort(list_distinct(list(bond_id) filter (where is_followed))), '|') as exchanged_from,
        any_value(spot_rate * holder_rate) as fx_rate,
        sum(scale * par * dirty_price / 100 * spot_rate * holder_rate) as market_value,
        sum(scale * cash * spot_rate * holder_rate) as cash,
        sum(scale * par) as par
    from ({{ constituent_days('days') }}) as constituents
    inner join {{ stored('int_index_definitions') }} using (index_id)
    group by holder_id, level_date, rebalance_date, priced_bond_id
),

classified as (
    select
        held.*,
        holdings.issuer_id,
        holdings.equity_parent_id,
        holdings.icb_industry,
        holdings.country,
        holdings.maturity_bucket,
        holdings.size_index,
        holdings.glic,
        holdings.cobs,
        qualities.index_quality,
        qualities.quality
    from held
    inner join {{ stored('int_holdings') }} as holdings
        on held.grouped_as['profile_id'] = holdings.profile_id
            and held.rebalance_date = holdings.as_of_date
            and held.grouped_as['bond_id'] = holdings.bond_id
    left join {{ qualities() }} as qualities on holdings.quality_score = qualities.score
)

select
    classified.index_id,
    classified.level_date,
    classified.priced_bond_id as bond_id,
    terms.name,
    coalesce(
        classified.market_value
        / nullif(sum(classified.market_value) over (partition by classified.index_id, classified.level_date), 0),
        0
    ) as weight,
    classified.market_value,
    classified.par,
    classified.cash,
    terms.currency,
    classified.fx_rate,
    bond_days.clean_price,
    bond_days.accrued,
    bond_days.quote_date,
    bond_days.mtd_return_pct,
    {{ holding_details('classified') }},
    classified.size_index,
    classified.glic,
    classified.cobs,
    classified.rebalance_date,
    classified.exchanged_from,
    terms.universe,
    bond_days.real_yield_pct,
    bond_days.discount_margin_bp,
    bond_days.price_ratio
from classified
inner join {{ stored('bond_terms') }} as terms on classified.priced_bond_id = terms.bond_id
inner join {{ stored('bond_daily') }} as bond_days
    on classified.priced_bond_id = bond_days.bond_id and classified.level_date = bond_days.price_date
left join {{ stored('bond_risk') }} as risk
    on classified.priced_bond_id = risk.bond_id and classified.level_date = risk.price_date
left join {{ stored('int_group_labels') }} as issuers
    on classified.issuer_id = issuers.group_id and issuers.dimension = 'issuer'
