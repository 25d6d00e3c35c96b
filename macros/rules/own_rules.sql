{# The user's rows of one seed, in the same columns for every seed. `fields` is the whole row as JSON. #}
{% macro own_rules(seed) -%}
    {%- set relation, table = ref(seed), input_tables().get('rules_' ~ seed) -%}
    {%- if table -%}
        {%- set key = table.config.meta.key -%}
        {%- set others = table.columns | reject('in', key + ['is_confirmed', 'note', 'source']) | list -%}
        select
            '{{ seed }}' as seed,
            {{ listed_fields('given', key) }} as rule_key,
            {{ listed_fields('given', others) }} as rule_values,
            case when built_in.is_there then {{ listed_fields('built_in', others) }} end as replaced_values,
            to_json(given) as fields,
            {% if 'effective_date' in key -%}
                (
                    select min(built_in.effective_date) from {{ relation }} as built_in
                    where built_in.effective_date > given.effective_date
                        and {{ same_values(key | reject('eq', 'effective_date')) }}
                )
            {%- else -%}
                cast(null as date)
            {%- endif %} as next_date,
            given.source_file,
            given.source_row
        from {{ relation }} as given
        left join (select *, true as is_there from {{ built_in_rules(table.name, relation.schema) }}) as built_in
            on {{ same_values(key) }}
        where given.source_file is not null
    {%- else -%}
        {#- dbt is parsing, and has no specification yet. #}
        select * from {{ relation }}
    {%- endif -%}
{%- endmacro %}


{# Some columns of a row as text, such as "currency CHF, min_amount 2000000000". Empty ones are left out. #}
{% macro listed_fields(row, columns) -%}
    coalesce(array_to_string([
        name || ' ' || regexp_replace(to_json({{ row }}) ->> name, '^(-?\d+)\.0$', '\1')
        for name in cast({{ columns }} as varchar[])
    ], ', '), '')
{%- endmacro %}
