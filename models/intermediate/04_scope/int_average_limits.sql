-- Our rule: the floors and caps within which a bond's yield and spreads count in an average. Those of a rebalance hold
-- for the month that it opens.
select
    days.calendar_date as level_date,
    {% for bound in ['floor', 'cap'] -%}
        {{ parameter('index_yield_' ~ bound ~ '_pct', 'days.previous_month_end') }} as yield_{{ bound }},
        {{ parameter('index_spread_' ~ bound ~ '_bp', 'days.previous_month_end') }} as spread_{{ bound }},
    {% endfor %}
from {{ ref('int_calendar') }} as days
