{#
    Groups the changes that can reach a published figure into restatements. Prices and exchange rates go by day,
    definitions by index, and the rest by the first month reached.
#}
{% macro with_restatements(changes) -%}
    with reached as (
        select * from {{ changes }}
    ),

    -- A correction that has had its notice keeps its id for as long as the input stays the same.
    on_record as (
        select
            subject, field, value_date, corrected_value,
            arg_max(restatement_id, release_number) as restatement_id, arg_max(cause, release_number) as cause
        from {{ open_details() }}
        where profile_id is null
        group by all
    ),

    matched as (
        select
            reached.*,
            coalesce(on_record.cause, reached.found_cause) as cause,
            -- The row that carries a corrected score to the next fixing belongs with that correction.
            coalesce(on_record.restatement_id, if(
                reached.found_cause = 'weighting' and reached.change = 'removed',
                arg_min(on_record.restatement_id, reached.value_date)
                    over (partition by reached."table", reached.subject),
                null
            )) as known_id,
            -- A bond's first return is in the month after its first rebalance.
            reached.reach_from
            + (not reached.is_series and reached.reach_from is not distinct from reached.first_rebalance)::integer
                as own_date
        from reached
        left join on_record
            on reached.subject = on_record.subject
                and reached.field = on_record.field
                and reached.value_date is not distinct from on_record.value_date
                and reached.corrected_value is not distinct from on_record.corrected_value
                and reached.found_cause not in ('profile', 'none')
                and (reached.found_cause != 'analytics' or reached.is_series)
    ),

    -- The rows of one bond belong together, as when a call has moved to another month. So do all undated terms.
    grouped as (
        select
            *,
            min(if(first_date is null or cause = 'missing_bond', first_undated, own_date))
                filter (where can_reach and known_id is null)
                over (partition by cause, coalesce(bond_id, "table" || subject)) as group_date
        from (
            select
                *,
                min(own_date)
                    filter (where can_reach and known_id is null and (first_date is null or cause = 'missing_bond'))
                    over (partition by cause) as first_undated
            from matched
        )
    ),

    dated as (
        select
            *,
            if(is_series and cause != 'missing_bond', own_date, coalesce(group_date, own_date)) as restatement_date,
            case
                when cause in ('price', 'exchange_rate') then value_date::text
                when cause = 'definition' then index_id
                when cause != 'history' then strftime(restatement_date, '%Y-%m')
            end as id_key
        from grouped
    )

    select
        "table", row_id, "column", main_column, field, change, subject, bond_id, value_date, first_date,
        published_value, corrected_value, is_series, cause, found_words as words, unit, restatement_date,
        reach_from, reach_to, is_daily, input_rows,
        coalesce(known_id, if(can_reach, {{ restatement_id('cause', 'id_key') }}, null)) as restatement_id
    from dated
{%- endmacro %}
