{# A benchmark is a bond index or a blend. A composite that is neither is refused, with the row that makes it so. #}
{% macro check_benchmarks() -%}
    {% set legs -%}
        (
            select * from given_custom_composites
            union all by name
            select * from all_rules_composite_definitions
        )
    {%- endset -%}
    {% set faults -%}
        (
            with recursive legs as {{ legs }},

            beneath as (
                select benchmark_id, benchmark_id as index_id from given_portfolios
                union
                select beneath.benchmark_id, legs.component_id from beneath
                inner join legs using (index_id)
            ),

            held as (
                select
                    beneath.benchmark_id,
                    legs.*,
                    known.index_id is not null as is_known,
                    count(legs.component_id) over (partition by beneath.benchmark_id, beneath.index_id) = 0 as is_cash
                from beneath
                left join legs using (index_id)
                left join (select index_id from legs union {{ bond_index_ids() }}) as known
                    on coalesce(legs.component_id, beneath.index_id) = known.index_id
                where legs.index_id is not null or beneath.index_id = beneath.benchmark_id
            )

            select
                benchmark_id,
                case
                    when index_id is null and not is_known then 'No index has this id'
                    when weight < 0 then index_id || ' is short of ' || component_id
                    when cash_weight < 0 then index_id || ' borrows cash'
                    when index_id is not null and is_cash then index_id || ' is cash alone'
                    when not is_known then index_id || ' holds ' || component_id || ', which is no bond index'
                end || coalesce(' (' || source_file || ', row ' || source_row || ')', '') as cause
            from held
            where cause is not null
            qualify row_number() over (partition by benchmark_id order by weight, source_file, source_row, cause) = 1
        )
    {%- endset -%}
    {{ flag_rows(
        'portfolio', 'portfolios', 'benchmark_id',
        were_read(['bonds', 'reclassifications', 'custom_indices', 'custom_composites']),
        '{cause}. Name a bond index from the table indices, or a composite of bond indices with no short leg.',
        rows='given_portfolios inner join ' ~ faults ~ ' using (benchmark_id)'
    ) }}
{%- endmacro %}
