{# The rows of weighting_tilts that a weighting uses: CaRD starts from the Climate index's country weights. #}
{% macro tilt_name(weighting) -%}
    if({{ weighting }} = 'card', 'climate', {{ weighting }})
{%- endmacro %}
