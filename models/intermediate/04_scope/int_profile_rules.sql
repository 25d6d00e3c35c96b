-- The thresholds and allowed values in force for each profile of each universe.
with profile_dates as (
    select
        * exclude (universes),
        unnest(universes) as universe
    from {{ ref('int_profile_dates') }}
),

terms as (
    select * from {{ ref('eligible_terms') }}
),

allowed as (
    select
        profile_dates.*,
        {% for attribute in ['currency', 'security_type', 'offering', 'coupon_type', 'country', 'free_float'] -%}
            coalesce(list(terms.value order by terms.value) filter (where terms.attribute = '{{ attribute }}'), [])
                as {{ attribute }}_values,
        {% endfor %}
    from profile_dates
    left join terms
        on profile_dates.universe = terms.universe
            and profile_dates.rebalance_date >= terms.valid_from
            and profile_dates.rebalance_date < coalesce(terms.valid_to, {{ never() }})
    group by all
)

select
    *,
    {% for name in [
        'corporate_min_amount', 'corporate_min_life_months', 'corporate_worst_sp_score', 'corporate_worst_moodys_score',
        'government_min_life_months', 'roll_down_min_life_months', 'roll_down_min_term_months'
    ] -%}
        {{ parameter(name, 'allowed.rebalance_date') }} as {{ name }},
    {% endfor %}
from allowed
