{{ staged_input('ratings') }}
