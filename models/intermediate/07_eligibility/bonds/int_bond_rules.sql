-- Each bond under its home set of rules: those of the Russell 3000 Fixed Income for a corporate, and the WGBI's for a
-- government bond.
{{ config(materialized='view') }}

select * from {{ stored('int_rule_verdicts') }}
where is_home
