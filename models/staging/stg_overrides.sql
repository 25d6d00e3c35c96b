{{ staged_input('overrides') }}
