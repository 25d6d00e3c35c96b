-- The weights of every profile that was recalculated, real or preview, add up to 1.
{{ fails_with("An index's weights do not add up to 1.") }}

select
    index_id,
    as_of_date,
    sum(weight) as total_weight
from {{ ref('int_constituents') }}
where {{ in_due_months('as_of_date') }}
group by index_id, as_of_date
having not coalesce(abs(sum(weight) - 1) < 1e-9, false)
