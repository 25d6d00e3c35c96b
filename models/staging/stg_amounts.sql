{{ staged_input('amounts') }}
