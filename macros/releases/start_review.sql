{# The tables that a review starts from, and the empty ones that its trials fill. #}
{% macro start_review() -%}
    {% for name in input_tables() -%}
        create or replace view {{ published('given_' ~ name) }} as {{ given_input(name) }};
    {% endfor %}

    -- Each value in which the input differs from the published input. See input_changes.py.
    create or replace table {{ published('changes') }} (
        "table" text, row_id bigint, "column" text, main_column text, field text, change text, subject text,
        bond_id text, index_id text, value_date date, first_date date, published_value text, corrected_value text,
        is_series boolean, is_new_series boolean, is_outside boolean, next_date date, input_rows text
    );

    -- The days that have been published for each index. Anything later is new, and is simply calculated.
    create or replace table {{ published('spans') }} as
    with days as (
        select index_id, min(level_date) as first_date, max(level_date) as last_date
        from {{ published('levels') }}
        group by index_id
    )

    select days.*, indices.family, coalesce(sets.rebalance_date, days.last_date) as last_settlement_date
    from days
    inner join {{ published('indices') }} as indices using (index_id)
    left join {{ published('constituent_sets') }} as sets
        on days.index_id = sets.index_id and days.last_date = sets.level_date;

    -- A decision on record holds even if its row is deleted. One is open while it may still change a figure.
    create or replace table {{ published('decisions') }} as
    select
        restatement_id, decision, reason, decided_by, true as is_input,
        starts_with(restatement_id || '-', 'R' || {{ next_release() }} || '-') or exists (
            select 1 from {{ published('restatements') }} as known
            where known.status in ('stands', 'pending')
                and {{ decides('given.restatement_id', 'known.restatement_id') }}
        ) as is_open
    from {{ published('given_restatement_decisions') }} as given
    union all
    select restatement_id, decision, reason, decided_by, false, false from {{ published('restatements') }}
    where decision is not null;

    create or replace table {{ published('unissued') }} as {{ unissued_restatements() }};

    create or replace table {{ published('effects') }} (
        restatement_id text, index_id text, level_date date, return_bp double, yield_bp double, duration double,
        presence integer, moves_index boolean, is_month_end boolean
    );
    create or replace table {{ published('followed') }} (
        restatement_id text, profile_id text, rebalance_date date, bond_id text, field text
    );
    create or replace table {{ published('bonds_before') }} as {{ published_bond_figures() }} limit 0;
    create or replace table {{ published('composites_before') }} (index_id text, level_date date, total double);
{%- endmacro %}
