{#
    A fingerprint is one number for a month, which changes when anything changes that the month's kept rows were made
    from. Sums of doubles differ in their last digits from run to run, so it digests the values that they were made from.
#}

{# The tables that follow a list, or none for each that the warehouse lacks. #}
{% macro kept_tables() -%}
    {%- set tables = [] -%}
    {%- for node in graph.nodes.values() if node.package_name == 'groundrules'
        and 'due' in node.config.meta -%}
        {%- do tables.append(adapter.get_relation(node.database, node.schema, node.alias)) -%}
    {%- endfor -%}
    {{ return(tables) }}
{%- endmacro %}


{# Rows may be kept only if the last build left all of them, and left them whole. #}
{% macro may_keep_months() -%}
    {{ return(execute is true and is_incremental() and previous_build_was_whole() and none not in kept_tables()) }}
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
