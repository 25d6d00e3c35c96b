-- What the bonds of each cell have in common.
select distinct
    cell_id,
    {{ cell_columns(industry='member_industry as icb_industry') }}
from {{ ref('int_holdings') }}
