-- Every difference from what was published, and what the recalculation policy does about it.
{{ no_rows() }}
