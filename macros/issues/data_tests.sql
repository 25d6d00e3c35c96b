{# Makes a data test that fails say what is wrong and show its first rows. dbt alone only counts them. #}
{% macro fails_with(problem, shown=10) -%}
    {%- set fail_calc -%}
        case when count(*) = 0 then 0 else error(concat(
            '{{ problem | replace("'", "''") }} Found ', count(*),
            case when count(*) > {{ shown }} then ', such as:' else ':' end, chr(10),
            array_to_string(min(trim(struct_pack(*columns(*))::varchar, '{}'), {{ shown }}), chr(10))
        )) end
    {%- endset -%}
    {{ config(fail_calc=fail_calc) }}
{%- endmacro %}


{#
    Whether two returns in percent are further apart than rounding explains, or one is missing. A bond that recovers
    from a price of 0.0001 returns millions of percent, so past 100% the tolerance grows with `size`, the largest term.
#}
{% macro returns_differ(found, expected, tolerance, size=none) -%}
    not coalesce(
        abs(({{ found }}) - ({{ expected }})) / greatest(1, abs({{ size or expected }}) / 100) <= {{ tolerance }}, false
    )
{%- endmacro %}
