-- Each bond that enters or leaves a profile, or changes its cell, par or style, with what the rules saw
-- before and after.
{{ kept_by_month('as_of_date') }}
{%- set facts = [
    'module', 'central_bank_amount', 'par', 'min_amount', 'life_months', 'min_life_months', 'sp_score',
    'moodys_score', 'quality_score', 'equity_parent_id', 'size_index', 'icb_industry', 'value_share', 'redemption_kind',
    'issuer_id', 'country', 'glic', 'cobs', 'override_action', 'override_reason', 'is_included',
    'passes_bond_rules', 'steps_down'
] %}

with closes as (
    select * from {{ ref('int_profile_closes') }}
    where {{ in_due_months('as_of_date') }}
),

profiles as (
    select * from {{ ref('int_profiles') }}
),

-- Where a published profile stands, a move is explained by its values and not by the corrected ones.
standing as (
    select distinct on (members.as_of_date, members.bond_id, profiles.rule_set)
        members.* replace (profiles.rule_set as rule_set)
    from {{ ref('int_standing_profile_members') }} as members
    inner join profiles on members.profile_id = profiles.profile_id and members.universe = profiles.universe
    where (as_of_date, bond_id) in (
            select (differences.rebalance_date, differences.bond_id)
            from {{ ref('int_profile_differences') }} as differences
            where differences.stands
        )
    order by members.as_of_date, members.bond_id, profiles.rule_set, profiles.is_optional, members.profile_id
),

rules as not materialized (
    select
        corrected.* replace (
            {% for fact in facts if fact in profile_fields() -%}
                if(standing.bond_id is null, corrected.{{ fact }}, standing.{{ fact }}) as {{ fact }}
                {{- ',' if not loop.last }}
            {% endfor %}
        )
    from {{ ref('int_rule_verdicts') }} as corrected
    left join standing using (as_of_date, bond_id, rule_set)
    where {{ in_due_months('as_of_date') }} or {{ in_due_months('(as_of_date + 1)') }}
),

markets as (
    select * from {{ ref('int_market_states') }}
    where is_member
),

{% for name, side in [('outgoing', 'opening_date'), ('incoming', 'as_of_date')] -%}

    
    {{ name }} as (
        select
            closes.profile_id,
            closes.as_of_date,
            holdings.bond_id,
            holdings.universe,
            holdings.issuer_id,
            holdings.country,
            holdings.cell_id,
            holdings.par,
            holdings.value_share,
            holdings.maturity_bucket
        from {{ ref('int_holdings') }} as holdings
        inner join closes
            on holdings.profile_id = closes.profile_id and holdings.as_of_date = closes.{{ side }}
    ),
{% endfor %}

moves as (
    select
        profile_id,
        as_of_date,
        bond_id,
        coalesce(outgoing.universe, incoming.universe) as universe,
        coalesce(outgoing.issuer_id, incoming.issuer_id) as issuer_id,
        coalesce(outgoing.country, incoming.country) as country,
        outgoing.cell_id as old_cell_id,
        incoming.cell_id as new_cell_id
    from outgoing
    full join incoming using (profile_id, as_of_date, bond_id)
    where outgoing.cell_id is distinct from incoming.cell_id
        or outgoing.par != incoming.par
        or outgoing.value_share is distinct from incoming.value_share
)

select
    moves.*,
    profiles.is_optional,
    closes.opening_date,
    {% for side in ['old', 'new'] -%}
        {% for fact in facts -%}
            {{ side }}_rules.{{ fact }} as {{ side }}_{{ fact }},
        {% endfor -%}
        string_split({{ side }}_rules.failed_bond_rules, ',') as {{ side }}_failed_rules,
        if(profiles.market_set is not null, coalesce({{ side }}_market.phase_in_factor, 0), 1)
            as {{ side }}_market_share,
    {% endfor -%}
    closes.rebalance_date
from moves
inner join closes on moves.profile_id = closes.profile_id and moves.as_of_date = closes.as_of_date
inner join profiles on moves.profile_id = profiles.profile_id and moves.universe = profiles.universe
{%- for side, day in [('old', 'closes.opening_date'), ('new', 'closes.as_of_date')] %}
    left join rules as {{ side }}_rules
        on moves.bond_id = {{ side }}_rules.bond_id
            and {{ day }} = {{ side }}_rules.as_of_date
            and profiles.rule_set = {{ side }}_rules.rule_set
    left join markets as {{ side }}_market
        on profiles.market_set = {{ side }}_market.profile_id
            and coalesce({{ side }}_rules.country, moves.country) = {{ side }}_market.country
            and {{ day }} = {{ side }}_market.as_of_date
{%- endfor %}
