{#
    Fails the running model if a relation of issues holds an error, and prints the first of them.
    Use it as a post-hook: post_hook="{{ stop_on_errors(this) }}". The relation needs the columns
    severity, check_name, "table", file, "row", "column", value and message.
#}
{% macro stop_on_errors(relation, shown=40) -%}
    with errors as (
        select
            *,
            row_number() over (
                partition by check_name, "table", "column" order by file, "row", message
            ) as place_in_kind
        from {{ relation }}
        where severity = 'error'
    ),

    -- Some of every kind, so that one fault on a thousand rows cannot hide the others.
    first_errors as (
        select * from errors
        order by place_in_kind, "table", file, "row", message
        limit {{ shown }}
    ),

    total as (
        select count(*) as error_count from errors
    )

    select error(concat(
        any_value(error_count), if(any_value(error_count) = 1, ' error', ' errors'), ' stopped the build.',
        chr(10),
        string_agg({{ issue_text() }}, chr(10) order by "table", file, "row", message),
        chr(10) || 'and ' || nullif(any_value(error_count) - count(*), 0) || ' more.'
    ))
    from first_errors
    cross join total
    having count(*) > 0
{%- endmacro %}


{# One issue as a line of text: where it is, then what is wrong. #}
{% macro issue_text() -%}
    concat_ws(
        ': ',
        nullif(concat_ws(
            ', ', coalesce(file, "table"), 'row ' || "row", 'column ' || "column", 'value "' || value || '"'
        ), ''),
        message
    )
{%- endmacro %}
