{# Adds the days that each change can reach, and whether it can reach a figure other than through a profile. #}
{% macro with_days_reached(changes) -%}
    with marked as (
        select
            *,
            found_cause = 'price' or (found_cause = 'exchange_rate' and subject not in (
                select currency from {{ published('given_component_levels') }}
                union
                select currency from {{ published('indices') }} where family = 'composite' and currency is not null
            )) as is_daily
        from {{ changes }}
    )

    select
        *,
        case
            when found_cause = 'missing_bond' then first_rebalance
            when is_series then value_date
            else greatest(first_date, first_rebalance, date_trunc('month', first_day)::date)
        end as reach_from,
        coalesce(next_date - 1, last_day) as carried_to,
        least(last_day, case
            -- A month's last close also opens the next month.
            when is_daily and last_day(carried_to + 4) = last_day(value_date) then carried_to
            when is_daily then last_day(carried_to + 4)
            -- A fixing stays in a floater's accrued interest until its coupon, which may be a year away.
            when found_cause = 'cash_rate' and subject in (
                select coalesce(conventions.fixings_id, rate_id) from {{ ref('floater_conventions') }} as conventions
                semi join {{ published('given_bonds') }} using (rate_id)
            ) then last_day(carried_to + 400)
            when is_series and found_cause != 'missing_bond' then last_day(last_day(carried_to) + 1)
            when found_cause = 'coupon' then held_to
        end) as reach_to,
        case
            when found_cause in ('missing_bond', 'history') then true
            when found_cause in ('profile', 'none') or (found_cause = 'analytics' and not is_series) then false
            when found_cause = 'price' then
                list_has_any(rebalances, [date_trunc('month', value_date)::date - 1, last_day(value_date)])
                and value_date <= (
                    select max(spans.last_date) from {{ published('spans') }} as spans
                    where spans.family = coalesce(universe, spans.family)
                )
            when is_series then value_date <= last_day and not is_new_series
            when found_cause = 'definition' then index_id in (select index_id from {{ published('spans') }})
            when found_cause = 'weighting' then first_date <= last_rebalance
            when bond_id is not null then reach_from <= held_to
            else true
        end and reach_from <= last_day as can_reach
    from marked
{%- endmacro %}
