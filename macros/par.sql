{# These read the lists of int_par_histories: amount_rows, par_events and sinks. #}

{# The latest `amounts` row that is effective by one date and announced by another. #}
{% macro latest_amount_row(effective_by, announced_by) -%}
    list_last(list_filter(
        amount_rows,
        lambda entry: entry.effective_date <= {{ effective_by }} and entry.announce_date <= {{ announced_by }}
    ))
{%- endmacro %}


{# The column amount_row, after each later `event` that meets the condition: payments in kind add, redemptions take. #}
{% macro amount_after_events(condition) -%}
    if(
        par_events is null or amount_row is null,
        amount_row.amount,
        list_reduce(
            list_filter(par_events, lambda event: event.event_date > amount_row.effective_date and {{ condition }}),
            lambda total, event: greatest(total * (1 + event.growth) - coalesce(event.amount, total), 0),
            amount_row.amount
        )
    )
{%- endmacro %}


{# The sinks after a date and before the bond's end. #}
{% macro sinks_between(from_date, to_date) -%}
    list_filter(
        sinks,
        lambda sink: sink.sink_date > {{ from_date }} and sink.sink_date < coalesce({{ to_date }}, {{ never() }})
    )
{%- endmacro %}


{# The share of an amount that one `sink` of the column future_sinks repays. Sinks stop when nothing is left. #}
{% macro sink_share(amount) -%}
    (
        least(sink.sunk_after - future_sinks[1].sunk_before, {{ amount }})
        - least(sink.sunk_before - future_sinks[1].sunk_before, {{ amount }})
    ) / {{ amount }}
{%- endmacro %}


{# How many days before the bond's end its par is repaid, on average. #}
{% macro days_repaid_early(amount, end_date) -%}
    if(
        len(future_sinks) > 0 and {{ amount }} > 0,
        list_sum(list_transform(
            future_sinks, lambda sink: {{ sink_share(amount) }} * greatest({{ end_date }} - sink.sink_date, 0)
        )),
        0
    )
{%- endmacro %}
