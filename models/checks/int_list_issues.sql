-- A restricted list or a base date that names what does not exist.
with exclusions as (
    select listed.*, definitions.family from {{ ref('stg_exclusions') }} as listed
    left join {{ ref('int_index_definitions') }} as definitions using (index_id)
),

custom_indices as (
    select
        custom.*,
        last_day(dates.first_price_date) as first_month_end
    from {{ ref('stg_custom_indices') }} as custom
    inner join {{ ref('int_index_definitions') }} as definitions using (index_id)
    inner join {{ ref('int_universe_dates') }} as dates on definitions.family = dates.universe
),

bond_indices as (
    select * from {{ ref('int_index_rows') }}
),

companies as (
    select issuer_id from {{ ref('int_classifications') }}
    union
    select entity_id as issuer_id from {{ ref('stg_entities') }}
    union
    select parent_id as issuer_id from {{ ref('stg_ownership') }}
),

issues as (
    {% for severity, name, table, column, fault, message in [
        ('error', 'exclusion', 'exclusions', 'index_id',
            'index_id not in (select known.index_id from bond_indices as known where known.is_custom)',
            'No custom index has this id. Add a row to custom_indices, with the index to narrow as its parent_id.'),
        ('error', 'exclusion', 'exclusions', 'index_id',
            "family = 'government' and coalesce(bond_id, issuer_id, country) is null",
            'Government bonds have no industry, GLIC or COBS code, so the row can match nothing.'),
        ('warning', 'exclusion', 'exclusions', 'issuer_id',
            'issuer_id not in (select known.issuer_id from companies as known) and issuer_id is not null',
            'No bond, entity or owner has this id, so the row excludes nothing. Check its spelling.'),
        ('warning', 'base_date', 'custom_indices', 'base_date', 'last_day(base_date) < first_month_end',
            'The prices begin in a later month, so the index takes its base level later too.'),
    ] -%}
        select
            '{{ severity }}' as severity,
            '{{ name }}' as check_name,
            '{{ table }}' as "table",
            source_file as file,
            source_row as "row",
            '{{ column }}' as "column",
            {{ column }}::varchar as value,
            '{{ message }}' as message
        from {{ table }}
        where {{ fault }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
)

{{ as_issues('issues') }}
