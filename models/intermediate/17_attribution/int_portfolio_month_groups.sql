-- Brinson-Fachler, with interaction in selection, for each step and group, linked into months. A group that the
-- benchmark lacks takes the fund's own return as the benchmark's, so all of its effect is allocation.
-- Beside it stands what each part of the group's gain added to the fund's month, less what it added to the benchmark's.
{{ config(materialized='view') }}

{%- set month = 'portfolio_id, ' ~ period_ends() %}
{%- set keys = month ~ ', step_date, is_first_step, link_factor, benchmark_return, dimension' %}
{%- set parts = ['interest', 'currency', 'trading', 'explained', 'unexplained'] %}

-- Weights and contributions are fractions of each side's value at the start of the step.
with sides as (
    select
        {{ keys }},
        groups.group_id,
        groups.is_benchmark,
        case when groups.is_benchmark then steps.benchmark_value else steps.opening_value end as side_value,
        case when groups.is_benchmark then -steps.benchmark_scale else steps.scale end as side_scale,
        groups.opening_value / side_value as weight,
        (groups.closing_value - groups.opening_value) / side_value as contribution,
        side_scale * groups.interest_gain as interest,
        side_scale * groups.trading_gain as trading,
        side_scale * (groups.closing_value - groups.opening_value - groups.bond_gain) - interest - trading as currency,
        case when groups.is_explained then side_scale * groups.bond_gain end as explained,
        side_scale * groups.bond_gain - coalesce(explained, 0) as unexplained
    from {{ stored('int_portfolio_step_groups') }} as groups
    inner join {{ stored('int_portfolio_steps') }} as steps using ({{ month }}, step_date)
    where steps.link_factor is not null and side_value > 0 and (steps.has_cash or not groups.is_moved_cash)
    union all by name
    -- What no bond explains: a fund that holds nothing, or a published level that stands against corrected input.
    select
        {{ keys }},
        rest.group_id,
        rest.group_id = 'STANDING' as is_benchmark,
        case rest.group_id when 'CASH' then 1 else 0 end as weight,
        case rest.group_id when 'CASH' then 0 else steps.standing_return end as contribution,
        case rest.group_id when 'CASH' then 0 else -steps.standing_effect end as unexplained
    from {{ stored('int_portfolio_steps') }} as steps
    cross join (values ('CASH'), ('STANDING')) as rest (group_id)
    cross join {{ dimension_rows(fund_dimensions()) }}
    where steps.link_factor is not null
        and case rest.group_id
            when 'CASH' then steps.is_empty
            else greatest(abs(steps.standing_return), abs(steps.standing_effect)) > 1e-12
        end
    {%- for part, group_id in [
        ('cash', "case dimension when 'currency' then value_currency else 'CASH' end"), ('cost', "'COST'")
    ] %}
        union all by name
        -- A blend's own {{ part }}.
        select
            {{ keys }},
            {{ group_id }} as group_id,
            true as is_benchmark,
            benchmark_{{ part }}_weight as weight,
            benchmark_{{ part }}_gain as contribution,
            -benchmark_scale * benchmark_value * benchmark_{{ part }}_gain as interest
        from {{ stored('int_portfolio_steps') }}
        cross join {{ dimension_rows(fund_dimensions()) }}
        where link_factor is not null
            and benchmark_value > 0
            and (benchmark_{{ part }}_weight != 0 or benchmark_{{ part }}_gain != 0)
    {%- endfor %}
),

summed as (
    select
        {{ keys }},
        group_id,
        {% for measure in ['weight', 'contribution'] -%}
            coalesce(sum({{ measure }}) filter (where not is_benchmark), 0) as fund_{{ measure }},
            coalesce(sum({{ measure }}) filter (where is_benchmark), 0) as benchmark_{{ measure }},
        {% endfor -%}
        {% for part in parts -%}
            sum({{ part }}) as {{ part }},
        {% endfor %}
    from sides
    group by {{ keys }}, group_id
),

-- A weight under 1e-14 is what rounding leaves of none.
compared as (
    select
        *,
        fund_weight - benchmark_weight as active_weight,
        case
            when abs(benchmark_weight) > 1e-14 then benchmark_contribution / benchmark_weight
            when abs(fund_weight) > 1e-14 then fund_contribution / fund_weight
            else 0
        end as group_return
    from summed
    where fund_weight != 0 or benchmark_weight != 0 or fund_contribution != benchmark_contribution or unexplained != 0
)

select
    {{ month }},
    dimension,
    group_id,
    coalesce(sum(fund_weight) filter (where is_first_step), 0) as weight,
    coalesce(sum(benchmark_weight) filter (where is_first_step), 0) as benchmark_weight,
    sum(link_factor * active_weight * (group_return - benchmark_return)) as allocation,
    sum(link_factor * (fund_contribution - benchmark_contribution - active_weight * group_return)) as selection,
    {% for part in parts -%}
        sum({{ part }}) as {{ part }},
    {% endfor %}
from compared
group by {{ month }}, dimension, group_id
