{{ staged_input('defaults') }}
