{# These read the lists of int_par_histories: amount_rows, par_events and sinks. #}

{#
    The latest `amounts` row that is effective by one date and announced by the fixing, as known on a day. Until the
    redemption behind a row that is set aside is known, a preview takes the row as it stands.
#}
{% macro latest_amount_row(effective_by, known_on, fixing_date=none, is_preview='false') -%}
    list_last(list_filter(
        amount_rows,
        lambda entry: entry.effective_date <= {{ effective_by }}
        and entry.announce_date <= if(entry.counts_after_fixing, {{ known_on }}, {{ fixing_date or known_on }})
        and (entry.set_aside_from is null or ({{ is_preview }} and entry.set_aside_from > {{ known_on }}))
    ))
{%- endmacro %}


{#
    The column amount_row, after each later `event` that meets the condition and is expected on a day: payments in kind
    add, redemptions take. Par received in an exchange is a negative amount, and adds only while the bond has no amount
    of its own, or one of zero.
#}
{% macro amount_after_events(condition, known_on) -%}
    if(
        par_events is null or amount_row is null,
        amount_row.amount,
        list_reduce(
            list_filter(
                par_events,
                lambda event: event.event_date > amount_row.effective_date
                and event.known_date <= {{ known_on }}
                and coalesce(event.missed_from > {{ known_on }}, true)
                and (coalesce(event.amount, 0) >= 0 or amount_row.amount = 0)
                and {{ condition }}
            ),
            lambda total, event: greatest(total * (1 + event.growth) - coalesce(event.amount, total), 0),
            amount_row.amount
        )
    )
{%- endmacro %}


{# What is outstanding just before the event in the columns event_date and event_number, as known on a day. #}
{% macro amount_before_event(known_on='event_date') -%}
    {{ amount_after_events('(event.event_date, event.event_number) < (event_date, event_number)', known_on) }}
{%- endmacro %}


{# The sinks after a date and before the bond's end, as known on a day. #}
{% macro sinks_between(from_date, to_date, known_on) -%}
    list_filter(
        sinks,
        lambda sink: sink.sink_date > {{ from_date }} and sink.sink_date < coalesce({{ to_date }}, {{ never() }})
        and sink.known_date <= {{ known_on }}
    )
{%- endmacro %}


{# The share of an amount that one `sink` of the column future_sinks repays. Sinks stop when nothing is left. #}
{% macro sink_share(amount) -%}
    least(sink.amount, greatest({{ amount }} - list_sum(list_transform(
        future_sinks, lambda other: if(other.sink_date < sink.sink_date, other.amount, 0)
    )), 0)) / {{ amount }}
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


{# One entry of the list par_events. #}
{% macro par_event(
    number='event_number', known='known_date', missed='missed_from', growth='growth', amount='amount'
) -%}
    {
        'event_date': event_date, 'event_number': {{ number }}::bigint, 'known_date': {{ known }},
        'missed_from': {{ missed }}::date, 'growth': {{ growth }}::double, 'amount': {{ amount }}
    }
{%- endmacro %}


{# The entries of par_events for what each bond received in some exchanges. They come first on their day. #}
{% macro received_events(exchanges) -%}
    select
        new_bond_id as bond_id,
        list({{ par_event(0, 'event_date', 'null', 0, '-exchanged') }}) as par_events
    from {{ exchanges }}
    group by new_bond_id
{%- endmacro %}
