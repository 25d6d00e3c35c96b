{{ staged_input('ownership') }}
