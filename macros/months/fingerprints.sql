{#
    A fingerprint is one number for a month, which changes when anything changes that the month's kept rows were made
    from. Sums of doubles differ in their last digits from run to run, so it digests the values that they were made from.
#}

{#
    The end of a model int_due_<due>, which has a CTE `fingerprints`. A month is due if its fingerprint is not what the
    last build left, and all are when in doubt. One that has left the history stays, so that its rows are deleted.
#}
{% macro months_that_differ(due) -%}
    {{ config(materialized='incremental', incremental_strategy='delete+insert', unique_key='month_end') }}
    select
        month_end,
        fingerprints.fingerprint,
        {{ 'false' if may_keep_months(due) else 'true' }}
        or (fingerprints.fingerprint is distinct from last_build.fingerprint) as is_due
    from fingerprints
    full join {{ this if is_incremental() else 'fingerprints' }} as last_build using (month_end)
{%- endmacro %}


{# The fingerprints of a list's months, where each row of the CTE `digests` reaches every month from its `day` on. #}
{% macro with_digests_so_far(months) -%}
    select
        months.month_end,
        (months.fingerprint::hugeint + coalesce(sum(reaches.digest), 0))::varchar as fingerprint
    from {{ months }} as months
    left join (select last_day(day) as month_end, sum(digest) as digest from digests group by all) as reaches
        on months.month_end >= reaches.month_end
    where months.fingerprint is not null
    group by months.month_end, months.fingerprint
{%- endmacro %}


{# The tables that follow a list, or none for each that the warehouse lacks. #}
{% macro kept_tables(due) -%}
    {%- set tables = [] -%}
    {%- for node in graph.nodes.values() if node.package_name == 'groundrules'
        and node.config.meta.get('due') == due -%}
        {%- do tables.append(adapter.get_relation(node.database, node.schema, node.alias)) -%}
    {%- endfor -%}
    {{ return(tables) }}
{%- endmacro %}


{# Rows may be kept only if the last build left all of them, and left them whole. #}
{% macro may_keep_months(due) -%}
    {{ return(execute is true and is_incremental() and previous_build_was_whole() and none not in kept_tables(due)) }}
{%- endmacro %}


{# With every month due, the largest tables go first: that frees their space, and their columns may have changed. #}
{% macro drop_tables_if_all_is_due() -%}
    {%- set query = 'select 1 from ' ~ this ~ ' where not is_due and fingerprint is not null limit 1' -%}
    {%- if execute and not run_query(query).rows -%}
        {%- for table in groundrules.kept_tables('months') if table is not none -%}
            {%- do adapter.drop_relation(table) -%}
        {%- endfor -%}
    {%- endif -%}
{%- endmacro %}


{# A query for the digests of what the bonds' payments and states are made from, prices apart. #}
{% macro bond_digests() -%}
    {{ seed_digests() }}
    {%- for name in [
        'int_bond_terms', 'int_defaults', 'stg_amounts', 'stg_call_schedule', 'stg_coupon_steps', 'stg_exchanges',
        'stg_redemptions'
    ] %}
        union all
        select hash('{{ name }}', each_row) from {{ ref(name) }} as each_row
    {%- endfor %}
    union all
    select hash(each_row) from {{ standing_shares() }} as each_row
{%- endmacro %}


{# A digest of every model and macro of this project, and of the versions of what runs them. #}
{% macro software_digest() -%}
    {%- set texts = [] -%}
    {%- if execute is true -%}
        {%- for node in graph.nodes.values() if node.package_name == 'groundrules' and node.resource_type == 'model' -%}
            {%- do texts.append(node.raw_code) -%}
        {%- endfor -%}
        {%- for found in context['groundrules'].values() -%}
            {%- do texts.append(found.macro.macro_sql) -%}
        {%- endfor -%}
        {{ return(local_md5(texts | sort | join ~ dbt_version)) }}
    {%- endif -%}
{%- endmacro %}


{# A query for the digest of each row of every seed, with the user's rows in it. #}
{% macro seed_digests() -%}
    select hash(version(), '{{ software_digest() }}') as digest
    {%- for node in (graph.nodes.values() if execute is true else [])
        if node.package_name == 'groundrules' and node.resource_type == 'seed' %}
        union all
        select hash('{{ node.name }}', {{ groundrules.row_digest() }}) from {{ node.relation_name }}
    {%- endfor %}
{%- endmacro %}


{# A digest of a whole row, apart from where in the input it stands. #}
{% macro row_digest() -%}
    hash(*columns(lambda name: name not in ('source_file', 'source_row')))
{%- endmacro %}
