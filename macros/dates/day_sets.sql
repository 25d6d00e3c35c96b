{#
    A set of days in one month is one integer, with bit n for day n. That finds gaps and outranked prices without
    sorting every price. Sets are joined with bit_or(), and `&` gives the days that two have in common.
#}

{# The set that holds one day. #}
{% macro day_bit(day) -%} (1::bigint << day({{ day }})) {%- endmacro %}


{# Whether a set holds a day. #}
{% macro has_day(days, day) -%} ({{ days }} & {{ day_bit(day) }} != 0) {%- endmacro %}


{# The latest date of a set that is on or before a day of its month, or null. #}
{% macro latest_day(days, day) -%}
    ({{ day }} - day({{ day }})::integer + floor(log2(nullif({{ days }} & (2 * {{ day_bit(day) }} - 1), 0)))::integer)
{%- endmacro %}
