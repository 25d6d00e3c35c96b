-- The published releases.
{% if has_releases() -%}
    select * exclude (manifest_sha256) from {{ ref('int_releases') }}
{%- else -%}
    {{ no_rows() }}
{%- endif %}
