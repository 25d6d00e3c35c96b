-- The values behind each restatement.
{% if has_releases() -%}
    select * exclude (release_number) from {{ published('restatement_details') }}
    union all by name
    select * from {{ ref('int_new_details') }}
    order by restatement_id, subject, value_date, field
{%- else -%}
    {{ no_rows() }}
{%- endif %}
