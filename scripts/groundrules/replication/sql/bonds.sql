-- Each bond that is held on $day or is in the benchmark, with all that a trade list needs to know of it, and a row for
-- the cash in each currency. The holdings are those of $fund_id, or else $held. Values are in $currency.
with held as (
    select * from portfolio_positions
    where portfolio_id = $fund_id::varchar and level_date = $day and (par != 0 or market_value != 0)
    union all by name
    select unnest($held_ids::varchar[]) as bond_id, unnest($held_pars::double[]) as par
),

benchmark as (
    select bond_id, weight from index_constituents
    where $aim = 'rebalance' and index_id = $index_id and rebalance_date = $settlement_date
    union all
    select bond_id, weight from index_preview
    where $aim = 'preview' and index_id = $index_id and preview_date = $day
    union all
    select bond_id, weight from index_holdings
    where $aim = 'holdings' and index_id = $index_id and level_date = $day and weight > 0
),

opening as (
    select bond_id from index_constituents
    where index_id = $index_id and rebalance_date = $opening_date
),

-- A blend may keep a part in cash. The weights of its bonds leave that out.
components as (
    select component_id, if(scale is null, 0, weight) as weight from intermediate.int_blend_profiles
    where index_id = $index_id and as_of_date = $profile_date
),

-- An index keeps to the restricted lists of its parents, and a blend to those of its components.
restricted as (
    select distinct exclusions.bond_id from intermediate.int_exclusions as exclusions
    inner join intermediate.int_index_definitions as heirs on list_contains(heirs.lineage, exclusions.index_id)
    anti join benchmark using (bond_id)
    where exclusions.as_of_date = $profile_date
        and (heirs.index_id = $index_id or heirs.index_id in (select component_id from components))
),

states as (
    from intermediate.int_bond_states
    where $settlement_date >= state_start and $settlement_date < state_end
),

profiled as (
    select
        bond_id,
        arg_max(
            columns('^(issuer_id|equity_parent_id|icb_industry|glic|country|quality_score)$'), (as_of_date, profile_id)
        ),
        arg_max(par, (as_of_date, profile_id)) as issue_par
    from intermediate.int_holdings
    where as_of_date between $opening_date and $profile_date and as_of_date in ($opening_date, $profile_date)
    group by bond_id
),

-- A market with no price of the day is closed. Its latest prices are then those of its last open day.
quoted as (
    select
        bond_days.*,
        max(bond_days.quote_date) over (
            partition by terms.universe, terms.currency, if(terms.universe = 'government', terms.country, null)
        ) as market_date
    from bond_daily as bond_days
    inner join bond_terms as terms using (bond_id)
    where bond_days.price_date = $day
),

spots as (
    select currency, spot from intermediate.int_spot_rates
    where calendar_date = $day
),

joined as (
    select
        bond_id,
        coalesce(terms.name, held.name) as name,
        terms.bond_id is null as is_cash,
        coalesce(terms.currency, held.currency, $currency) as currency,
        terms.universe,
        case
            when terms.security_type = 'inflation_linked' then 'inflation-linked'
            when terms.coupon_type = 'floating' or states.is_floating then 'floating'
            else 'fixed'
        end as kind,
        coalesce(profiled.equity_parent_id, held.equity_parent_id, profiled.issuer_id, held.issuer_id, terms.issuer_id)
            as parent_id,
        coalesce(profiled.icb_industry, held.icb_industry) as icb_industry,
        coalesce(profiled.glic, terms.glic) as glic,
        coalesce(profiled.country, held.country, terms.country) as country,
        coalesce(qualities.letter, held.quality) as quality,
        profiled.issue_par,
        coalesce(held.par, 0) as held_par,
        coalesce(benchmark.weight, 0) * (select coalesce(sum(weight), 1) from components) as benchmark_weight,
        coalesce(held.clean_price, quoted.clean_price) as price,
        coalesce(held.accrued, quoted.accrued) as accrued,
        if(kind = 'inflation-linked', coalesce(quoted.price_ratio, ratios.price_ratio), 1) as price_ratio,
        coalesce(held.quote_date, quoted.quote_date) as quote_date,
        if($trades_on_holidays, coalesce(quoted.market_date, $day), $day) as fresh_date,
        held.not_valued_because is null as is_valued,
        held.market_value / held.fx_rate as local_value,
        coalesce(states.ex_dividend_coupon, 0) as owed_coupon,
        held.fx_rate as held_rate,
        -- How fast a purchase may grow dearer, in percent of par a year. Inflation or a floating rate can be high.
        if(kind = 'fixed', states.coupon_rate, 20) as coupon_rate,
        given.lot_size,
        given.min_piece,
        format('{}, row {}', given.source_file, given.source_row) as input_row,
        restricted.bond_id is not null as is_restricted,
        case
            when is_restricted then 'restricted'
            when benchmark.bond_id is null then if(opening.bond_id is null, 'not in the index', 'leaves the index')
            when opening.bond_id is not null or not exists (from opening) then 'closes a gap'
            -- One that was issued after the last fixing has waited a month.
            when terms.issue_date > date_trunc('month', $opening_date) then 'new issue'
            else 'joins the index'
        end as reason,
        coalesce(risk.effective_duration, quoted.duration_to_worst, held.modified_duration, profile.modified_duration)
            as duration,
        coalesce(quoted.average_life_years, profile.average_life_years, (terms.maturity_date - $day) / 365.25) as life,
        coalesce(quoted.yield_to_worst_pct, held.yield_pct, profile.yield_pct) as yield_pct,
        coalesce(risk.spread_duration, quoted.margin_duration) as spread_duration,
        case when risk.oas_bp is not null then least(greatest(risk.oas_bp, 0), limits.spread_cap) / 100 end as spread_pct,
        risk.key_rate_6m,
        risk.key_rate_2y,
        risk.key_rate_5y,
        risk.key_rate_10y,
        risk.key_rate_20y,
        risk.key_rate_30y
    from benchmark
    full join held using (bond_id)
    left join bond_terms as terms using (bond_id)
    left join staging.stg_bonds as given using (bond_id)
    left join states using (bond_id)
    left join quoted using (bond_id)
    left join (from intermediate.int_index_ratios where calendar_date = $settlement_date) as ratios using (bond_id)
    left join (from bond_risk where price_date = $day) as risk using (bond_id)
    left join (from intermediate.int_profile_analytics where as_of_date = $settlement_date) as profile using (bond_id)
    left join profiled using (bond_id)
    left join opening using (bond_id)
    left join restricted using (bond_id)
    left join (select distinct score, letter from rules.rating_scale) as qualities
        on profiled.quality_score = qualities.score
    left join intermediate.int_average_limits as limits on limits.level_date = $day
),

converted as (
    select
        joined.*,
        labels.group_name as parent_name,
        industries.name as industry_name,
        if(joined.currency = $currency, 1, coalesce(home.spot / spots.spot, joined.held_rate)) as fx_rate,
        -- What 1 of par costs. It is empty for a bond that cannot be valued.
        case
            when joined.is_valued
                then if(joined.is_cash, 1, (joined.price + joined.accrued) * joined.price_ratio / 100) * fx_rate
        end as unit_cost
    from joined
    left join spots using (currency)
    left join spots as home on home.currency = $currency
    left join intermediate.int_group_labels as labels on labels.dimension = 'parent' and joined.parent_id = labels.group_id
    left join rules.icb_industries as industries using (icb_industry)
)

-- Sums of doubles differ in their last digits from run to run, and the same input must give the same trades.
select
    * exclude (fresh_date, is_valued, local_value, owed_coupon, held_rate, coupon_rate) replace (
        round(held_par, 6) as held_par,
        round(benchmark_weight, 12) as benchmark_weight,
        if(unit_cost > 0, unit_cost, null) as unit_cost
    ),
    -- A holding's value counts any coupon that it is owed.
    round(coalesce(local_value * fx_rate, held_par * (unit_cost + owed_coupon * price_ratio * fx_rate / 100)), 4)
        as held_value,
    coalesce(quote_date < fresh_date, true) as is_stale,
    $days_late * coalesce(coupon_rate * price_ratio * fx_rate, 0) / 36000 as late_interest
from converted
order by bond_id
