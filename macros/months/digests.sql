{#
    A digest is one number for some values, and digests are added up. DuckDB's hash mixes in its last argument by XOR, so
    two edits could cancel in a sum, as when two days' prices are swapped. Hashing once more leaves no such pattern.
#}
{% macro digest(values) -%}
    hash(hash({{ values }}))
{%- endmacro %}


{# The digest of a whole row, apart from where in the input it stands. The label tells tables apart. #}
{% macro row_digest(label) -%}
    {{ digest("'" ~ label ~ "', *columns(lambda name: name not in ('source_file', 'source_row'))") }}
{%- endmacro %}


{# A query for the digest of each row of some models or CTEs, with the day from which the row can be known. #}
{% macro dated_digests(known_from, key=none) -%}
    {% for name, day in known_from.items() -%}
        select {{ key ~ ',' if key }} {{ day }} as known_from, {{ row_digest(name) }} as digest
        from {{ ref(name) if name.startswith(('stg_', 'int_')) else name }}
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
{%- endmacro %}


{#
    A query for the digests of the software, and of each row of every seed with the user's rows in it. Scenarios reach
    only the latest day, so int_price_digests has them.
#}
{% macro rule_and_software_digests() -%}
    select {{ digest("version(), '" ~ software_digest() ~ "'") }} as digest
    {%- for node in (graph.nodes.values() if execute is true else [])
        if node.package_name == 'groundrules' and node.resource_type == 'seed' and node.name != 'scenarios' %}
        union all
        select {{ row_digest(node.name) }} from {{ node.relation_name }}
    {%- endfor %}
{%- endmacro %}


{# A digest of every model and macro of this project, and of dbt's version. #}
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
