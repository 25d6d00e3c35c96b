{{ staged_input('official_levels') }}
