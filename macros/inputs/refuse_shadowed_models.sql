{#
    By default, dbt lets a model of the project that installs this one stand in for a model of ours with the
    same name, such as stg_prices. Our results would then rest on rows that no check has seen.
#}
{% macro refuse_shadowed_models() -%}
    {% set ours = graph.nodes.values() | selectattr('package_name', 'eq', 'groundrules') | list %}
    {% set our_names = ours | map(attribute='name') | list %}
    {% set shadows = [] %}
    {% for node in ours if node.resource_type == 'model' and node.name != this.name %}
        {% for id in node.depends_on.nodes if id in graph.nodes %}
            {% set parent = graph.nodes[id] %}
            {% if parent.package_name != 'groundrules' and parent.name in our_names %}
                {% do shadows.append(parent.name) %}
            {% endif %}
        {% endfor %}
    {% endfor %}
    {% if shadows %}
        {% do exceptions.raise_compiler_error(
            'Groundrules would read your ' ~ shadows | unique | sort | join(', ') ~ ' in place of its own. Set'
            ~ ' require_ref_searches_node_package_before_root: true under flags in your dbt_project.yml.'
        ) %}
    {% endif %}
{%- endmacro %}
