-- Every level as each release published it.
{% if has_releases() -%}
    select * from {{ published('published_levels') }}
{%- else -%}
    {{ no_rows() }}
{%- endif %}
