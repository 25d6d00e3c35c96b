-- An index of the user's that is calculated as it is written, but probably not as it was meant.
{%- set sectors = ['icb_industry', 'glic', 'cobs'] %}

with without_bonds as (
    select
        'index_without_bonds' as check_name,
        'custom_indices' as "table",
        custom.source_file as file,
        custom.source_row as "row",
        'index_id' as "column",
        custom.index_id as value,
        format(
            'No bond of {} passes the filters of {} at any month-end, so it has no results. Check them.',
            custom.parent_id, custom.index_id
        ) as message
    from {{ ref('stg_custom_indices') }} as custom
    inner join {{ ref('int_bond_indices') }} as own on custom.index_id = own.index_id
    inner join {{ ref('int_bond_indices') }} as parent on custom.parent_id = parent.index_id
    where own.status = 'lacks an eligible bond at a month-end' and parent.start_date is not null
),

listed as (
    unpivot (
        select index_id, source_file, source_row, {{ sectors | join(', ') }} from {{ ref('stg_exclusions') }}
        where bond_id is null and issuer_id is null
    )
    on {{ sectors | join(', ') }} into name sector value code
),

first_rows as (
    select distinct on (index_id, sector) * from listed
    order by index_id, sector, source_file, source_row
),

unclassified as (
    select
        'sector_unknown' as check_name,
        'exclusions' as "table",
        first_rows.source_file as file,
        first_rows.source_row as "row",
        first_rows.sector as "column",
        first_rows.code as value,
        format(
            '{} holds {} corporate bond(s) with no {}, such as {}, so the list cannot tell whether to keep them out. '
            || 'Classify them.',
            first_rows.index_id, count(distinct holdings.bond_id), first_rows.sector, min(holdings.bond_id)
        ) as message
    from first_rows
    inner join {{ ref('int_index_cells') }} as cells on first_rows.index_id = cells.index_id
    inner join {{ ref('int_holdings') }} as holdings on cells.cell_id = holdings.cell_id
    where holdings.universe = 'corporate'
        and case first_rows.sector
            {% for sector in sectors -%}
                when '{{ sector }}' then holdings.{{ sector }} is null
            {% endfor %}
        end
    group by first_rows.index_id, first_rows.source_file, first_rows.source_row, first_rows.sector, first_rows.code
),

issues as (
    select *, 'warning' as severity from without_bonds
    union all
    select *, 'warning' as severity from unclassified
)

{{ as_issues('issues') }}
