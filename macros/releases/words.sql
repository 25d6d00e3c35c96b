{# A stored value as a reader would write it: 6 and not 6.0, and 1,500,000 for a large amount. #}
{% macro in_plain_figures(text, unit="''") -%}
    case
        when not regexp_full_match({{ text }}, '-?[0-9]+([.][0-9]+)?(e[-+]?[0-9]+)?') then {{ text }}
        when abs({{ text }}::double) >= 1e6 then format('{:,}', round({{ text }}::double)::bigint) || {{ unit }}
        else regexp_replace(round({{ text }}::double, 10)::varchar, '[.]0$', '') || {{ unit }}
    end
{%- endmacro %}


{# The words for a field of a profile. #}
{% macro profile_words(field) -%}
    case {{ field }}
        {% for name, words in {
            'par': 'amount', 'phase_in_factor': 'phase-in factor', 'issuer_id': 'issuer',
            'equity_parent_id': 'listed parent', 'icb_industry': 'industry', 'glic': 'sector', 'cobs': 'subsector',
            'quality_score': 'quality score', 'life_months': 'life in months',
            'was_investment_grade': 'investment-grade past'
        }.items() -%}
            when '{{ name }}' then '{{ words }}'
        {% endfor -%}
        else replace({{ field }}, '_', ' ')
    end
{%- endmacro %}
