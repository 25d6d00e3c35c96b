-- A bond is not valued from a day that needs a figure which the input lacks. Its return to date is then unknown, so the
-- gap lasts to the month's end. lacks_date is the month of inflation, or the day of the fixing.
select
    bond_id,
    min(calendar_date) as from_date,
    last_day(calendar_date) + 1 as to_date,
    arg_min(lacks_date, calendar_date) as lacks_date
from {{ ref('int_linked_days') }} as days
where days.lacks_date is not null
group by bond_id, to_date
