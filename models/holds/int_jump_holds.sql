-- Our rule: a day is held if a price or rate is far out of line with its own past and with its market that day.
with days as (
    select * from {{ ref('int_days_to_check') }}
),

input_rows as (
    select * from {{ ref('stg_prices') }}
    where {{ near_days_to_check('price_date') }}
),

restated as (
    select distinct subject, value_date
    from {{ ref('restatement_details') }}
    inner join {{ ref('restatements') }} as restatements using (restatement_id)
    where restatements.release_number is null
),

unguarded as (
    select * from {{ ref('int_unguarded_indices') }}
    where not is_profile_guarded
),

fx_rates as (
    select * from {{ ref('stg_fx_rates') }}
    where currency in (
            select held.currency from {{ ref('int_holdings') }} as held
            anti join unguarded using (profile_id)
        )
        or currency in (select indices.currency from {{ ref('indices') }} as indices)
),

rates as (
    select
        'spot rate' as kind, currency as subject, rate_date as value_date, spot as value, source_file, source_row,
        spot as measure, 'hold_fx_move_pct' as least_move_rule
    from fx_rates
    union all
    select
        'forward rate' as kind, currency as subject, rate_date, forward_1m as value, source_file, source_row,
        forward_1m / spot as measure, 'hold_forward_move_pct' as least_move_rule
    from fx_rates
    where forward_1m is not null
    union all
    select
        'rate' as kind, rate_id as subject, rate_date, rate as value, source_file, source_row,
        rate as measure, 'hold_rate_move_points' as least_move_rule
    from {{ ref('stg_cash_rates') }}
    union all
    select
        'level' as kind, component_id as subject, level_date, level as value, source_file, source_row,
        level as measure, 'hold_component_move_pct' as least_move_rule
    from {{ ref('stg_component_levels') }}
),

-- A rate can arrive days after its date, so it is checked with each of the days that may use it.
rate_days as (
    select distinct level_date - unnest(generate_series(0, late_days))::integer as value_date
    from (
        select distinct level_date, {{ parameter('hold_late_rate_days', 'days.level_date') }}::integer as late_days
        from days
        where is_new
    )
),

series as (
    select
        rates.*,
        kind as market,
        1 as duration,
        value_date in (select rate_days.value_date from rate_days) as is_new,
        true as is_used
    from rates
    union all by name
    select
        'price' as kind,
        bond_id as subject,
        price_date as value_date,
        clean_price as value,
        clean_price as measure,
        'hold_' || universe || '_move_pct' as least_move_rule,
        market,
        greatest(modified_duration, 1) as duration,
        coalesce(is_new, false) as is_new,
        is_held as is_used,
        price_priority as priority,
        rebalance_date
    from {{ ref('int_prices_to_check') }}
    where quote_date = price_date
),

moves as (
    select
        *,
        lag(value) over own_days as value_before,
        lag(value_date) over own_days as date_before,
        abs(if(kind = 'rate', measure - lag(measure) over own_days, 100 * (measure / lag(measure) over own_days - 1)))
            as move,
        move / lag(duration) over own_days as yield_move
    from series
    window own_days as (partition by kind, subject order by value_date)
),

checked as (
    select moves.*
    from moves
    left join restated on moves.subject = restated.subject and moves.value_date = restated.value_date
    where moves.is_used and (moves.is_new or restated.subject is not null)
        and moves.move > (
            select arg_max(dated.value, dated.effective_date)
            from {{ ref('rule_parameters') }} as dated
            where dated.parameter = moves.least_move_rule and dated.effective_date <= moves.value_date
        )
        -- Somebody meant to correct a published value, so only a gross error holds that.
        and (moves.is_new or moves.move > {{ parameter('price_jump_pct', 'moves.value_date') }})
),

-- Of two middle moves this takes the smaller, so that one of a pair cannot excuse itself.
markets as (
    select
        market,
        value_date,
        quantile_disc(move, 0.5) as usual_move,
        quantile_disc(yield_move, 0.5) as usual_yield_move
    from moves
    semi join checked using (market, value_date)
    group by market, value_date
    having count(move) > 1
),

compared as (
    select
        checked.*,
        markets.usual_move,
        markets.usual_yield_move,
        (
            select avg(past.move) from moves as past
            where past.kind = checked.kind and past.subject = checked.subject and past.value_date < checked.value_date
                and checked.value_date - past.value_date <= {{ parameter('hold_past_days', 'checked.value_date') }}
        ) as own_move,
        {{ parameter('hold_market_multiple', 'checked.value_date') }} as market_multiple
    from checked
    left join markets using (market, value_date)
),

jumps as (
    select * from compared
    where move > {{ parameter('hold_any_move_pct', 'compared.value_date') }}
        or (
            move > {{ parameter('hold_own_multiple', 'compared.value_date') }} * coalesce(own_move, 0)
            and move > market_multiple * coalesce(usual_move, 0)
            and yield_move > market_multiple * coalesce(usual_yield_move, 0)
        )
),

-- A bond is shown with the widest index that holds it, or that it joins. A rate is shown with the index that moves
-- most on the first day that can use it.
bond_months as (
    select subject as bond_id, value_date, unnest([rebalance_date, last_day(value_date)]) as rebalance_date
    from jumps
    where kind = 'price'
),

bond_indices as (
    select
        bond_months.bond_id,
        bond_months.value_date,
        arg_min(constituents.index_id, (indices.parent_id is not null, indices.index_id)) as index_id
    from {{ ref('index_constituents') }} as constituents
    inner join bond_months using (bond_id, rebalance_date)
    inner join {{ ref('indices') }} as indices on constituents.index_id = indices.index_id
    anti join {{ ref('int_unguarded_indices') }} as optional on constituents.index_id = optional.index_id
    where indices.family != 'composite' and {{ near_days_to_check('constituents.rebalance_date') }}
    group by bond_months.bond_id, bond_months.value_date
),

movers as (
    select level_date, arg_max(index_id, (round(abs(coalesce(daily_return_pct, 0)), 8), index_id)) as index_id
    from days
    group by level_date
),

located as (
    select
        jumps.*,
        input_rows.source_file as price_file,
        input_rows.source_row as price_row
    from input_rows
    right join jumps  -- noqa: CV08
        on input_rows.bond_id = jumps.subject
            and input_rows.price_date = jumps.value_date
            and input_rows.priority = jumps.priority
)

select
    if(located.kind = 'price', 'price_jump', 'rate_jump') as check_name,
    if(located.kind = 'price', bond_indices.index_id, movers.index_id) as index_id,
    located.value_date as hold_date,
    located.subject,
    coalesce(located.price_file, located.source_file) as file,
    coalesce(located.price_row, located.source_row) as "row",
    format(
        'The {} of {} is {} on {}, after {} on {}. That is far out of line.',
        located.kind, located.subject, located.value, located.value_date, located.value_before, located.date_before
    ) as message
from located
left join bond_indices on located.subject = bond_indices.bond_id and located.value_date = bond_indices.value_date
asof left join movers on located.value_date <= movers.level_date
