{# A kind of redemption as a reason in index_changes. #}
{% macro redemption_reason(kind) -%}
    case {{ kind }}
        when 'call' then 'called'
        when 'tender' then 'tendered'
        when 'exchange' then 'exchanged'
        when 'put' then 'put'
        when 'sink' then 'sinking fund'
        when 'maturity' then 'matured'
    end
{%- endmacro %}
