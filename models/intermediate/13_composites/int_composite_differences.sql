-- The published returns of composites that the engine does not give, and the restatement that each belongs to.
{% set issued -%}
    select index_id, level_date, mtd_return_pct as total from {{ published('levels') }}
    where mtd_price_return_pct is null
{%- endset %}

{% set is_recalculated -%}
    exists (select 1 from {{ published('composites_before') }}) and (
        exists (select 1 from {{ ref('int_bond_differences') }} as decided where decided.is_recalculated)
        or days.index_id in (select moved.index_id from {{ recalculated_effects() }} as moved)
    )
{%- endset %}

{{ figure_differences(composite_figures(), issued, published('composites_before'), is_recalculated, ['total']) }}
