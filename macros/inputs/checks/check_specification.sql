{# The checks that follow from a table's entry in models/staging/sources. #}

{% macro check_columns(table) -%}
    {% set code_lengths = {'country': 2, 'currency': 3} -%}
    {% for column in table.columns.values() -%}
        {% set meta, value = column.config.meta, '"' ~ column.name ~ '"' -%}
        {% if meta.required -%}
            {{ flag_rows(
                'missing_value', table.name, column.name, value ~ ' is null',
                'This required value is missing. Fill it in, or remove the row.'
            ) }}
        {% endif -%}
        {% if meta.codes -%}
            {{ flag_rows(
                'unknown_code', table.name, column.name,
                value ~ " not in ('" ~ meta.codes | join("', '") ~ "')",
                'This is not a known code. Use one of ' ~ meta.codes | join(', ') ~ '.' ~ column_hint(column)
            ) }}
        {% endif -%}
        {% if meta.form in code_lengths and not meta.is_list -%}
            {{ flag_rows(
                'unknown_code', table.name, column.name,
                'not regexp_full_match(' ~ value ~ ", '[A-Z]{" ~ code_lengths[meta.form] ~ "}')",
                'This is not an ISO ' ~ meta.form ~ ' code of ' ~ code_lengths[meta.form] ~ ' letters.'
                ~ ' Correct it.'
            ) }}
        {% endif -%}
        {% if column.data_type == 'double' or 'at_least' in meta -%}
            {{ check_range(table.name, column.name, meta) }}
        {% endif -%}
    {% endfor -%}
{%- endmacro %}


{% macro column_hint(column) -%}
    {{ ' ' ~ column.config.meta.hint if column.config.meta.hint }}
{%- endmacro %}


{% macro check_range(table, column, meta) -%}
    {% set bounds = [
        ('above', '<=', ' above '), ('at_least', '<', ' of at least '), ('at_most', '>', ' and at most ')
    ] -%}
    {% set fault -%}
        not isfinite("{{ column }}")
        {% for key, breach, _ in bounds if key in meta -%}
            or "{{ column }}" {{ breach }} {{ meta[key] }}
        {% endfor %}
    {%- endset -%}
    {% set wanted -%}
        {% for key, _, words in bounds if key in meta %}{{ words }}{{ meta[key] }}{% endfor %}
    {%- endset -%}
    {{ flag_rows(
        'out_of_range', table, column, fault, 'This must be a finite number' ~ wanted ~ '. Correct it.'
    ) }}
{%- endmacro %}


{# An unknown id is reported once, at its first row. Nothing is, if the table of ids could not be read. #}
{% macro check_references(table, tables) -%}
    {% for column in table.columns.values() if column.config.meta.references -%}
        {% set target = column.config.meta.references -%}
        {% set id = tables[target].config.meta.key[0] -%}
        {% set unknown -%}
            (
                select {{ column.name }}, source_file, source_row, count(*) over same_id as row_count
                from given_{{ table.name }}
                semi join (
                    select used.{{ column.name }}
                    from (select distinct {{ column.name }} from given_{{ table.name }}) as used
                    anti join given_{{ target }} as known on used.{{ column.name }} = known.{{ id }}
                    {% if column.config.meta.may_be_cash -%}
                        where {{ cash_currency('used.' ~ column.name, 'given_bonds') }} is null
                    {%- endif %}
                ) using ({{ column.name }})
                window same_id as (partition by {{ column.name }})
                qualify row_number() over (same_id order by source_file, source_row) = 1
            )
        {%- endset -%}
        {% set target_was_read -%}
            not exists (
                select 1 from read_issues
                where severity = 'error' and "table" = '{{ target }}'
                    and coalesce("column", '{{ id }}') = '{{ id }}'
            )
        {%- endset -%}
        {{ flag_rows(
            'unknown_id', table.name, column.name, target_was_read,
            'This id is not in ' ~ target ~ ' (rows with it here: {row_count}). Add it there, or correct it.'
            ~ column_hint(column),
            rows=unknown
        ) }}
    {% endfor -%}
{%- endmacro %}


{# Rows that leave a table's part_id empty may share the rest of their key. #}
{% macro check_key(table) -%}
    {% set part_id, given = table.config.meta.part_id, 'given_' ~ table.name -%}
    {% set keyed = '(select * from ' ~ given ~ ' where ' ~ part_id ~ ' is not null)' if part_id else given -%}
    {{ flag_rows(
        'duplicate_key', table.name, none, 'not is_first and not is_copy',
        'This row has the same ' ~ table.config.meta.key | join(', ') ~ ' ({key_text}) as {first_file}, '
        ~ 'row {first_row}, but other values. '
        ~ ('Give each its own ' ~ part_id ~ ', or keep one.' if part_id else 'Keep one of them.'),
        rows='(' ~ rows_sharing_a_key(table, keyed) ~ ')'
    ) }}
    {{ flag_rows(
        'repeated_row', table.name, none, 'is_copy',
        'This row ({key_text}) repeats an earlier one exactly, and counts once. '
        ~ ('If both count, give each its own ' ~ part_id ~ '.' if part_id else 'You can remove it.'),
        severity='warning', rows='(' ~ rows_sharing_a_key(table, given) ~ ')'
    ) }}
{%- endmacro %}


{#
    The rows whose key is not theirs alone. An aggregate finds the keys first, so that the windows see no row
    of a clean table. With a daily_key or a daily_search, it counts 64 days at a time as the bits of one number.
#}
{% macro rows_sharing_a_key(table, relation) -%}
    {% set key, day = table.config.meta.key, table.config.meta.daily_key or table.config.meta.daily_search -%}
    {% set grouping = key | reject('eq', day) | list -%}
    {% set day_number = '(' ~ day ~ " - date '0001-01-01')" -%}
    select
        given.*,
        concat_ws(', ', {{ key | join(', ') }}) as key_text,
        first_value(source_file) over same_key as first_file,
        first_value(source_row) over same_key as first_row,
        row_number() over same_key = 1 as is_first,
        row_number() over same_values > 1 as is_copy
    from {{ relation }} as given
    semi join (
        select {{ grouping | join(', ') }}{% if day %}, {{ day_number }} >> 6 as days{% endif %}
        from {{ relation }}
        group by all
        {% if day -%}
            having count(*) > bit_count(bit_or(cast(1 as ubigint) << cast({{ day_number }} & 63 as ubigint)))
        {%- else -%}
            having count(*) > 1
        {%- endif %}
    ) as shared
        on {% for name in grouping -%}
            {{ 'and' if not loop.first }} given.{{ name }} is not distinct from shared.{{ name }}
        {% endfor -%}
        {% if day %} and {{ day_number }} >> 6 = shared.days {% endif %}
    where true
        {% for name in key if table.columns[name].config.meta.required -%}
            and {{ name }} is not null
        {% endfor %}
    window
        same_key as (partition by {{ key | join(', ') }} order by source_file, source_row),
        same_values as (partition by "{{ table.columns | join('", "') }}" order by source_file, source_row)
{%- endmacro %}
